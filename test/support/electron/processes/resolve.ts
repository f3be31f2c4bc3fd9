/** Node's hook by which `electron` is the stand-in. */
import type { ResolveHook } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export const resolve: ResolveHook = (name, context, next) =>
  next(name === 'electron' ? pathToFileURL(join(import.meta.dirname, 'electron.mjs')).href : name, context);
