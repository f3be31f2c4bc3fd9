import { expect, test } from 'vitest';
import { menuTemplate } from '../../src/main/menu.js';
import { fileArgument, isAllowedPermission } from '../../src/main/policy.js';

test('the file to open is found among the switches, packaged or not', () => {
  expect(fileArgument(['voronette', '--no-sandbox', 'a.png'], true)).toBe('a.png');
  expect(fileArgument(['electron', '--inspect', '.', 'a.png'], false)).toBe('a.png');
  expect(fileArgument(['electron', '.'], false)).toBeUndefined();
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

test("the File menu's items reach the page", () => {
  const told = [];
  for (const item of menuTemplate((command) => told.push(command), 'linux')[0].submenu) item.click?.();
  expect(told).toEqual(['open', 'save']);
});
