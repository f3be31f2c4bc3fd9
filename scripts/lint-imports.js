// ESLint rules for the shape of src/: which folder may import which, and no circle of files. Imports of types count,
// which the usual plugins' rule for circles passes over.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import typescript from 'typescript';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));

/** @param {string} file */
const shown = (file) => relative(SOURCE, file).replaceAll('\\', '/');

/**
 * @param {string} importer
 * @param {string} specifier
 * @returns {string | undefined} the source file that it names, if it names one
 */
function fileNamed(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const stem = resolve(dirname(importer), specifier).replace(/(\.js|\.tsx?)?(\?\w+)?$/, '');
  return [`${stem}.ts`, `${stem}.tsx`].find((file) => existsSync(file));
}

/**
 * A visitor of every kind of import: static, dynamic, in a type, and by way of an export.
 * @param {import('eslint').Rule.RuleContext} context
 * @param {(node: object, file: string) => void} visit
 */
function eachImport(context, visit) {
  return {
    'ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration'(node) {
      const specifier = node.source?.value;
      const file = typeof specifier === 'string' && fileNamed(context.filename, specifier);
      if (file) visit(node, file);
    },
  };
}

/** A `?worker` import starts a file on another thread, and brings none of its code. */
const bringsCode = (node) =>
  node.type !== 'TSImportType' &&
  (node.importKind ?? node.exportKind) !== 'type' &&
  !node.source.value.endsWith('?worker');

const downOnly = {
  meta: { type: 'problem', schema: false },
  create(context) {
    const [{ layers, closed, typesOnly }] = context.options;
    const folders = layers.flat();
    const heightOf = (folder) => layers.findIndex((layer) => layer.includes(folder));

    /** `core/*` stands for the files directly in that folder, so that a new folder there must be given its place. */
    function folderOf(file) {
      const parts = shown(file).split('/').slice(0, -1);
      const enclosing = parts.map((_, depth) => parts.slice(0, depth + 1).join('/')).reverse();
      return [`${parts.join('/')}/*`, ...enclosing].find((folder) => folders.includes(folder));
    }

    const from = folderOf(context.filename);
    if (from === undefined) {
      const message = "Give this file's folder a place among the layers in eslint.config.js.";
      return { Program: () => context.report({ loc: { line: 1, column: 0 }, message }) };
    }
    return eachImport(context, (node, file) => {
      const to = folderOf(file);
      if (to === undefined || to === from) return;
      if (heightOf(to) >= heightOf(from) || closed[from]?.includes(to))
        context.report({ node, message: `${from} may not import from ${to}.` });
      else if (typesOnly.includes(to) && bringsCode(node))
        context.report({ node, message: `${from} may only \`import type\` from ${to}.` });
    });
  },
};

/** @type {Map<string, { changed: number, files: string[] }>} */
const scanned = new Map();

/** @param {string} file */
function importsOf(file) {
  // An editor keeps this module loaded while files change.
  const changed = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (scanned.get(file)?.changed !== changed) {
    const { importedFiles } = typescript.preProcessFile(readFileSync(file, 'utf8'));
    scanned.set(file, {
      changed,
      files: importedFiles.flatMap(({ fileName }) => fileNamed(file, fileName) ?? []),
    });
  }
  return scanned.get(file).files;
}

const noCircle = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const seen = new Set();
    /** The files from this one back to the one being linted, if there is a way. */
    function wayBack(file) {
      if (file === context.filename) return [file];
      if (seen.has(file)) return undefined;
      seen.add(file);
      for (const next of importsOf(file)) {
        const rest = wayBack(next);
        if (rest) return [file, ...rest];
      }
      return undefined;
    }
    return eachImport(context, (node, file) => {
      const way = wayBack(file);
      if (way) context.report({ node, message: `A circle of files: ${way.map(shown).join(' → ')}.` });
    });
  },
};

export const imports = { rules: { 'down-only': downOnly, 'no-circle': noCircle } };
