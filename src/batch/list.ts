import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readText } from '../formats/text';

export interface ProblemFile {
  /** As it was given. */
  readonly name: string;
  readonly path: string;
}

/** One path a line. A relative one is looked for in the working folder, beside the list, and under `$TPTP`. */
export function readList(listPath: string): ProblemFile[] {
  const folders = ['.', dirname(listPath), process.env.TPTP ?? '.'];
  return readText(listPath)
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '' && !/^[#%]/.test(line))
    .map((name) => ({ name, path: folders.map((folder) => resolve(folder, name)).find(existsSync) ?? name }));
}
