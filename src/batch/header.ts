/** What a TPTP header says about a problem. It is only ever compared with results, never used to search. */
export interface Header {
  readonly expected: string | null;
  /** The most recent rating, from 0 (easy) to 1 (unsolved). */
  readonly rating: number | null;
}

export function readHeader(text: string): Header {
  const rating = /^%\s*Rating\s*:\s*(\d\.\d+)/m.exec(text)?.[1];
  return {
    expected: /^%\s*Status\s*:\s*(\w+)/m.exec(text)?.[1] ?? null,
    rating: rating ? Number(rating) : null,
  };
}
