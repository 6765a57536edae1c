import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { isGzip, readText, toText } from '../node/files';

/** What a TPTP header, or SMT-LIB's `:status`, says about a problem. It is only ever compared with results, never used to search. */
export interface Header {
  readonly expected: string | null;
  /** The most recent rating, from 0 (easy) to 1 (unsolved). */
  readonly rating: number | null;
}

const SMT_STATUSES: Readonly<Record<string, string>> = { sat: 'Satisfiable', unsat: 'Unsatisfiable' };

export function readHeader(text: string): Header {
  const rating = /^%\s*Rating\s*:\s*(\d\.\d+)/m.exec(text)?.[1];
  const smtStatus = /^[^;%\n]*?\(\s*set-info\s+:status\s+((un)?sat)\s*\)/m.exec(
    text.split(/^\s*\(check-sat/m, 1)[0],
  )?.[1];
  return {
    expected: /^%\s*Status\s*:\s*(\w+)/m.exec(text)?.[1] ?? (smtStatus && SMT_STATUSES[smtStatus]) ?? null,
    rating: rating ? Number(rating) : null,
  };
}

const HEADER_BYTES = 1 << 16;

/** Reads only the start of the file. A file that cannot be read has no header; its run will say why. */
export function headerOfFile(path: string): Header {
  try {
    if (!statSync(path).isFile()) return readHeader('');
    const start = Buffer.alloc(HEADER_BYTES);
    const file = openSync(path, 'r');
    const length = readSync(file, start);
    closeSync(file);
    return readHeader(isGzip(start) ? readText(path) : toText(start.subarray(0, length), path));
  } catch {
    return readHeader('');
  }
}
