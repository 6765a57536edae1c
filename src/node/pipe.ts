// A real pipe for a child's output. Node.js would give it a socket, which cannot be opened as /dev/stdout,
// and a plain file would be emptied by each such opening.
import { spawnSync } from 'node:child_process';
import { constants, existsSync, openSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';

export interface Pipe {
  readonly reader: Readable;
  /** To be closed once the child has it. */
  readonly writer: number;
}

/** Makes the named pipe if need be. Nothing where the system has none. */
export function openPipe(path: string): Pipe | undefined {
  if (process.platform === 'win32') return undefined;
  if (!existsSync(path) && spawnSync('mkfifo', [path], { stdio: 'ignore' }).status !== 0) return undefined;
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const writer = openSync(path, constants.O_WRONLY);
  return { reader: new Socket({ fd, readable: true, writable: false }), writer };
}
