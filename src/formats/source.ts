import { realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Problem } from '../logic/formula';
import { detectLanguage, type InputFormat } from './language';
import { MAX_FILE_BYTES } from './limits';
import { Files } from './otter/files';
import { readOtter } from './otter/reader';
import { readSem } from './sem/reader';
import { decode, readText, tooLarge } from './text';
import { type IncludeResolver, readTptp } from './tptp/reader';

/** A problem before parsing. Plain data, so that threads can be sent it. */
export interface Source {
  /** Shown in messages; includes are looked for beside it first. */
  readonly path: string;
  readonly content: Uint8Array | string;
  readonly format: InputFormat;
  /** Where includes are looked for next, in order. */
  readonly includeDirs: readonly string[];
  /** Includes as they were first resolved, so that every later parse sees the same problem. */
  readonly included: Map<string, ReturnType<IncludeResolver>>;
}

export function makeSource(
  path: string,
  content: Uint8Array | string,
  includeDirs: readonly string[] = [],
  format: InputFormat = 'auto',
): Source {
  const library = process.env.TPTP;
  return {
    path,
    content,
    format,
    includeDirs: library ? [...includeDirs, library] : includeDirs,
    included: new Map(),
  };
}

/** Gives up with a `RangeError` before it reads an include that brings the total beyond `maxBytes`. */
export function parseSource(source: Source, maxBytes = Infinity): Problem {
  const file = { path: source.path, text: decode(source.content, source.path) };
  const language = source.format === 'auto' ? detectLanguage(file) : source.format;
  if (language === 'sem') return readSem(file);
  let bytes = file.text.length;
  const charge = (more: number): void => {
    bytes += more;
    if (bytes > maxBytes) throw new RangeError(`the problem has more than ${maxBytes} bytes`);
    if (bytes > MAX_FILE_BYTES) throw tooLarge(`${source.path} with its includes`);
  };
  // A file that was reached through a link also has the link's neighbours beside it.
  const links = new Map<string, string>();
  const find = (name: string, folders: readonly string[]): ReturnType<IncludeResolver> => {
    const found = folders.map((folder) => resolve(folder, name)).find(isFile);
    if (!found) return { searched: folders };
    if (statSync(found).size > maxBytes) charge(Infinity);
    const path = realpathSync(found);
    links.set(path, dirname(found));
    return { path, text: readText(found) };
  };
  const include: IncludeResolver = (name, from) => {
    const key = `${dirname(from)}\0${name}`;
    const found =
      source.included.get(key) ??
      find(name, [...new Set([dirname(from), links.get(from) ?? dirname(from), ...source.includeDirs])]);
    source.included.set(key, found);
    return found;
  };
  return language === 'tptp'
    ? readTptp(file, include, charge)
    : readOtter(new Files(file, include, charge), language);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
