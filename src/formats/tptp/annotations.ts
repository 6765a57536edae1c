// What a record has beside its formula. It has no bearing on models, but a slip in it must not swallow text.
import type { Lexer } from './lexer';

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
const LEAVES = ['word', 'variable', 'number', 'object', 'defined'];

/** A source, and perhaps a list of further information. */
export function skipAnnotations(lexer: Lexer): void {
  skipGeneralTerm(lexer);
  if (!lexer.accept(',')) return;
  if (!lexer.at('[')) lexer.unexpected('a list in [ ] after the source');
  skipGeneralTerm(lexer);
}

function skipGeneralTerm(lexer: Lexer): void {
  const closers: string[] = [];
  for (;;) {
    const { kind } = lexer;
    if (kind !== '[' && !LEAVES.includes(kind))
      lexer.unexpected('an annotation; the formula ends at its comma');
    lexer.advance();
    if (kind === 'defined' && lexer.accept('(')) {
      // $fof(...) and its relatives hold a formula.
      skipUntil(lexer, ')');
      lexer.advance();
    } else if (kind === '[' ? !lexer.accept(']') : kind === 'word' && lexer.accept('(')) {
      closers.push(kind === '[' ? ']' : ')');
      continue;
    }
    while (closers.length > 0 && lexer.accept(closers[closers.length - 1])) closers.pop();
    if (lexer.accept(':')) continue;
    if (closers.length === 0) return;
    lexer.expect(',', `',' or '${closers.at(-1)}' in the annotation`);
  }
}

/** Skips balanced tokens, up to `last` outside all brackets. */
export function skipUntil(lexer: Lexer, last: string): void {
  const closers: string[] = [];
  while (closers.length > 0 || !lexer.at(last)) {
    const closer = CLOSERS.get(lexer.kind);
    if (closer) {
      closers.push(closer);
    } else if (lexer.at('end') || ')]}'.includes(lexer.kind) || (lexer.at('.') && closers.length === 0)) {
      const expected = closers.pop();
      if (lexer.kind !== expected) lexer.unexpected(`'${expected ?? last}'`);
    }
    lexer.advance();
  }
}
