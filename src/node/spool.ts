/** Holds a file that is being made in memory while it is small, and then in a temporary file that has no name. */
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MemorySpool, type Spool } from '../formats/animation/spool.js';
import { temporaryName, writeFailure } from './files.js';

const PIECE_BYTES = 1 << 20;

export class DiskSpool implements Spool {
  length = 0;
  private readonly recent = new MemorySpool();
  private descriptor: number | undefined;
  private onDisk = 0;

  constructor(private readonly mostInMemory: number = 16e6) {}

  append(bytes: Uint8Array): void {
    this.recent.append(bytes);
    this.length += bytes.length;
    if (this.length - this.onDisk <= this.mostInMemory) return;
    const path = join(tmpdir(), temporaryName());
    try {
      if (this.descriptor === undefined) {
        this.descriptor = openSync(path, 'wx+', 0o600);
        unlinkSync(path);
      }
      for (const piece of this.recent.pieces()) writeFileSync(this.descriptor, piece);
    } catch (error) {
      throw writeFailure(`a temporary file in ${tmpdir()}`, error);
    }
    this.recent.close();
    this.onDisk = this.length;
  }

  *pieces(): Generator<Uint8Array> {
    for (let at = 0; this.descriptor !== undefined && at < this.onDisk;) {
      const piece = new Uint8Array(Math.min(PIECE_BYTES, this.onDisk - at));
      const count = readSync(this.descriptor, piece, 0, piece.length, at);
      if (count === 0) throw new Error('a temporary file was cut short');
      at += count;
      yield piece.subarray(0, count);
    }
    yield* this.recent.pieces();
  }

  close(): void {
    this.recent.close();
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
