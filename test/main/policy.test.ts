import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import {
  fileArguments,
  isAllowedPermission,
  restrictedPathAnswer,
  sandboxRemedy,
} from '../../src/main/policy.js';

test.each([
  [['voronette', '--inspect', 'a.png', 'b.png'], true, ['a.png', 'b.png']],
  [['electron', '--inspect', '.', 'a.png'], false, ['a.png']],
  [['electron', '.'], false, []],
  [['voronette', '-psn_0_1', '', '--', '-a.png'], true, ['-a.png']],
  [['voronette', pathToFileURL('my é #1.png').href], true, ['my é #1.png']],
])('the files to open are found in %j', (argv, packaged, names) => {
  expect(fileArguments(argv, packaged)).toEqual(names.map((name) => resolve(name)));
});

test('the page may use files and write to the clipboard, and nothing else', () => {
  const asked = [
    'media',
    'geolocation',
    'fileSystem',
    'openExternal',
    'clipboard-read',
    'clipboard-sanitized-write',
  ];
  expect(asked.filter(isAllowedPermission)).toEqual(['fileSystem', 'clipboard-sanitized-write']);
});

test('only our own page may use the folders that Chromium restricts', () => {
  const origins = ['app://voronette', 'app://voronette/', 'https://other.example', 'null'];
  expect(origins.map(restrictedPathAnswer)).toEqual(['allow', 'allow', 'deny', 'deny']);
});

test('only an AppImage that has lost its sandbox is refused, and its path is quoted in the remedy', () => {
  expect(sandboxRemedy(['voronette'], '/a.AppImage')).toBeUndefined();
  expect(sandboxRemedy(['voronette', '--no-sandbox'], undefined)).toBeUndefined();
  expect(sandboxRemedy(['voronette', '--no-sandbox'], "/it's.AppImage")).toContain(
    String.raw`'/it'\''s.AppImage' --appimage-extract`,
  );
});
