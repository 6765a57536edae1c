import { fileURLToPath } from 'node:url';
import { isUint8Array } from 'node:util/types';
import { FinitudeError } from '../formats/error';
import { INPUT_FORMATS, type InputFormat } from '../formats/language';
import { hasConjecture, type Problem as Logic } from '../logic/formula';
import { BOOLEAN, ownSymbols } from '../logic/signature';
import { readBytes } from '../node/files';
import { makeSource, parseSource, type Source } from '../node/source';
import { demand } from './arguments';
import { readOptions } from './options';

export interface ParseOptions {
  /** The name of the text in messages. Includes are looked for beside it first. */
  readonly path?: string;
  /** Searched after the including file's folder and before `$TPTP`. */
  readonly includeDirs?: readonly string[];
  /** Default `auto`, by content. `otter` is Mace2, Mace4 and ModGen too. With `modgen` and no sort, the domain is the constants. */
  readonly format?: InputFormat;
}

/** A parsed problem. Names are spelled as in TPTP, with quotes only where they are needed. */
export class Problem {
  readonly hasConjecture: boolean;
  readonly sorts: readonly string[];
  /** The result of a predicate is `$o`. */
  readonly symbols: readonly {
    readonly name: string;
    readonly arguments: readonly string[];
    readonly result: string;
  }[];
  /** @internal */
  readonly source: Source;
  /** @internal */
  readonly logic: Logic;

  /** @internal */
  constructor(source: Source) {
    this.source = source;
    this.logic = parseSource(source);
    const { signature } = this.logic;
    const { sorts } = signature;
    this.hasConjecture = hasConjecture(this.logic);
    this.sorts = [...sorts];
    this.symbols = ownSymbols(signature).map(({ name, args, result }) => ({
      name,
      arguments: args.map((sort) => sorts[sort]),
      result: result === BOOLEAN ? '$o' : sorts[result],
    }));
  }
}

/** Throws a `FinitudeError` on input that is wrong or not supported. Bytes are read as a file's would be. */
export function parse(text: string | Uint8Array, options: ParseOptions = {}): Problem {
  demand(typeof text === 'string' || isUint8Array(text), 'the text', 'a string or bytes', text);
  const { path = 'input', includeDirs, format } = checked('parse', options, ['path']);
  demand(typeof path === 'string', 'path', 'a string', path);
  return new Problem(makeSource(path, text, includeDirs, format));
}

/** Throws a `FinitudeError` on input that is unreadable, wrong or not supported. */
export function parseFile(path: string | URL, options: Omit<ParseOptions, 'path'> = {}): Problem {
  const file = path instanceof URL && path.protocol === 'file:' ? fileURLToPath(path) : path;
  demand(typeof file === 'string', 'the path', 'a string or a file URL', path);
  const { includeDirs, format } = checked('parseFile', options);
  return new Problem(makeSource(file, readBytes(file), includeDirs, format));
}

/** @internal */
export function demandProblem(problem: unknown): void {
  demand(problem instanceof Problem, 'the problem', 'a Problem from parse or parseFile', problem);
}

function checked(caller: string, given: ParseOptions, own: readonly string[] = []): ParseOptions {
  const options = readOptions(caller, given, [...own, 'includeDirs', 'format']);
  const { includeDirs = [], format = 'auto' } = options;
  demand(Array.isArray(includeDirs), 'includeDirs', 'an array of strings', includeDirs);
  for (const folder of includeDirs)
    demand(typeof folder === 'string', 'each of includeDirs', 'a string', folder);
  if (!INPUT_FORMATS.includes(format))
    throw new FinitudeError('UsageError', `format must be one of ${INPUT_FORMATS.join(', ')}`);
  return options;
}
