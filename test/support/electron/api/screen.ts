import type { Display, Screen } from 'electron';
import { model } from '../strict.js';
import { needReady } from './app.js';
import { setting } from './system.js';

function getAllDisplays(): Display[] {
  needReady('screen');
  return setting.workAreas.map((workArea) => model<Display>('Display', { workArea }));
}

export const screen = model<Screen>('screen', {
  getAllDisplays,
  getPrimaryDisplay: () => getAllDisplays()[0],
});
