import type { JSX } from 'preact';
import type { Camera } from '../components/camera.js';

export type WorkspaceName = 'reduce' | 'resample' | 'compare';

/** What the window needs from each of its workspaces. */
export interface Workspace {
  readonly View: () => JSX.Element;
  readonly camera: Camera;
  /** Called the first time that it is shown without a file, to put something on its stage. */
  start(): void;
  /** Asks for files, and opens them. */
  browse(): void;
  open(files: readonly File[]): void;
  save(): void;
  undo?(): void;
  redo?(): void;
}
