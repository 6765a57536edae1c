// What the build and the launcher have to agree on.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

export const BUNDLE = 'command.js';
/** V8 tells its own versions apart, but not the patches that Node.js adds. */
export const BYTECODE = `command-${process.version}-${process.arch}.bytecode`;

/** The bundle is ASCII, and one function of `require`, `__filename` and `__dirname`. */
export function compiled(filename: string, cachedData?: Buffer): Script {
  return new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
}
