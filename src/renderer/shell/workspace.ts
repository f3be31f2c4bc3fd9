import type { JSX } from 'preact';
import type { Camera } from '../components/camera.js';
import type { Clock } from '../components/clock.js';

export type WorkspaceName = 'reduce' | 'resample' | 'compare';

/** What the window needs from each of its workspaces. */
export interface Workspace {
  readonly View: () => JSX.Element;
  readonly camera: Camera;
  /** The clock of the film on its stage. */
  clock?(): Clock | undefined;
  /** Called the first time that it is shown without a file, to put something on its stage. */
  start(): void;
  /** Asks for files, and opens them. */
  browse(): void;
  open(files: readonly File[]): void;
  save(): void;
  undo?(): void;
  redo?(): void;
}
