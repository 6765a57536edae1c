// What the build and the launcher have to agree on.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

export const BUNDLE = 'command.js';

/** Loading bytecode takes time too. So the main thread gets only what easy problems need, and a search thread all. */
export type Part = 'main' | 'search';

/** V8 tells its own versions apart, but not the patches that Node.js adds. */
export function bytecodeFile(folder: string, part: Part): string {
  return join(folder, `${part}-${process.version}-${process.arch}.bytecode`);
}

/** The bundle is ASCII, and one function of `require`, `__filename` and `__dirname`. */
export function compiled(folder: string, part: Part): Script {
  const [filename, bytecode] = [join(folder, BUNDLE), bytecodeFile(folder, part)];
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  return new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
}
