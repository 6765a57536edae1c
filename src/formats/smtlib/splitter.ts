// Cuts text into commands as it arrives, so that each can be answered at once and a bad one spoils no other.

export interface Piece {
  readonly text: string;
  /** Where it starts in the whole, counted from 1. */
  readonly line: number;
  readonly column: number;
}

const CLOSERS: Readonly<Record<string, string>> = { '|': '|', '"': '"', ';': '\n' };

export class Splitter {
  private pending = '';
  private start: Omit<Piece, 'text'> | undefined;
  private depth = 0;
  /** What ends the quoted symbol, string or comment that is open. */
  private closer: string | undefined;
  private line = 1;
  private column = 1;

  get length(): number {
    return this.pending.length;
  }

  /** Text outside of brackets is a piece too, which ends with its line or before the next bracket. */
  *add(chunk: string): Generator<Piece, void> {
    let from = 0;
    for (let i = 0; i < chunk.length; i++) {
      const character = chunk[i];
      const isOutside = this.closer === undefined && this.depth === 0;
      if (isOutside && this.start && '\n(;'.includes(character)) yield* this.end(chunk.slice(from, i));
      if (isOutside && !this.start && !/[\s\u200b;]/.test(character)) {
        this.start = { line: this.line, column: this.column };
        from = i;
      }
      this.column++;
      if (character === '\n') [this.line, this.column] = [this.line + 1, 1];
      if (this.closer !== undefined) {
        if (character === this.closer) this.closer = undefined;
      } else if (character === '(') this.depth++;
      else if (character !== ')') this.closer = CLOSERS[character];
      else if (this.depth > 0 && --this.depth === 0) yield* this.end(chunk.slice(from, i + 1));
    }
    if (this.start) this.pending += chunk.slice(from);
  }

  /** At the end of the input, what is left. */
  *end(rest = ''): Generator<Piece, void> {
    const { start, pending } = this;
    [this.start, this.pending] = [undefined, ''];
    if (start) yield { ...start, text: pending + rest };
  }
}
