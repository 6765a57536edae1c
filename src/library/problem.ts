import { FinitudeError } from '../formats/error';
import { INPUT_FORMATS, type InputFormat } from '../formats/language';
import { hasConjecture, type Problem as Logic } from '../logic/formula';
import { BOOLEAN } from '../logic/signature';
import { readBytes } from '../node/files';
import { makeSource, parseSource, type Source } from '../node/source';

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
    if (!INPUT_FORMATS.includes(source.format))
      throw new FinitudeError('UsageError', `--input-format must be one of ${INPUT_FORMATS.join(', ')}`);
    this.source = source;
    this.logic = parseSource(source);
    const { sorts, symbols } = this.logic.signature;
    this.hasConjecture = hasConjecture(this.logic);
    this.sorts = [...sorts];
    this.symbols = symbols.map(({ name, args, result }) => ({
      name,
      arguments: args.map((sort) => sorts[sort]),
      result: result === BOOLEAN ? '$o' : sorts[result],
    }));
  }
}

/** Throws a `FinitudeError` on input that is wrong or not supported. */
export function parse(text: string, options: ParseOptions = {}): Problem {
  return new Problem(makeSource(options.path ?? 'input', text, options.includeDirs, options.format));
}

/** Throws a `FinitudeError` on input that is unreadable, wrong or not supported. */
export function parseFile(path: string, options: Omit<ParseOptions, 'path'> = {}): Problem {
  return new Problem(makeSource(path, readBytes(path), options.includeDirs, options.format));
}
