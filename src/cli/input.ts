import { createReadStream, statSync } from 'node:fs';
import { once } from '../base/collections';
import { MAX_FILE_BYTES } from '../formats/limits';
import { tooLarge } from '../formats/text';
import type { Problem } from '../logic/formula';
import { readBytes, unreadable } from '../node/files';
import { makeSource, parseSource } from '../node/source';
import type { Arguments, INPUT_OPTIONS } from './options';

const readStandardInput = once(() => read('-'));

/** Reads a file, or standard input for `-`. Waiting on a pipe does not keep limits and signals from being heard. */
export function readInput(path: string): Promise<Uint8Array> {
  return path === '-' ? readStandardInput() : read(path);
}

async function read(path: string): Promise<Uint8Array> {
  try {
    if (path !== '-' && statSync(path).isFile()) return readBytes(path);
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      length += chunk.length;
      if (length > MAX_FILE_BYTES) throw tooLarge(path);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw unreadable(path, error);
  }
}

export async function readProblem(path: string, args: Arguments<typeof INPUT_OPTIONS>): Promise<Problem> {
  return parseSource(makeSource(path, await readInput(path), args['include-dir'], args['input-format']));
}
