// Tells the input languages apart by how a text begins.
import { FinitudeError, placeAt } from './error';
import type { SourceFile } from './tptp/reader';

export const INPUT_FORMATS = ['auto', 'tptp', 'otter', 'sem'] as const;

export type InputFormat = (typeof INPUT_FORMATS)[number];

const OTTER_COMMAND =
  /(formulas|clauses|terms|list|formula_list|weight_list|set|clear|assign|op|redeclare|sort|func|if|lex|skolem|function_order|predicate_order|make_evaluable|special_unary|lrpo_\w+)\s*\(/y;

const FOREIGN: readonly [RegExp, string][] = [
  [
    /(;.*\n\s*){0,1000}\(\s*(set-logic|set-info|set-option|declare-\w+|define-\w+|assert|benchmark)\s/y,
    'SMT-LIB',
  ],
  [/(c( .*)?\n\s*){0,1000}p +w?cnf +\d/y, 'DIMACS'],
  [/begin_problem\s*\(/y, "SPASS's DFG"],
  [/<(!doctype|html|\?xml)/iy, 'HTML or XML'],
  [/\{\s*"/y, 'JSON'],
  [/\{\\rtf/y, 'Rich Text'],
];

/** Past blanks and the comments that all languages have. */
export function skipComments(text: string, from: number): number {
  const blanks = /[\s\u200b]*/y;
  for (let position = from; ; ) {
    blanks.lastIndex = position;
    blanks.test(text);
    position = blanks.lastIndex;
    if (text[position] !== '%') return position;
    const close = text.startsWith('%BEGIN', position) ? text.indexOf('END%', position) : -1;
    const newline = text.indexOf('\n', position);
    position = close >= 0 ? close + 'END%'.length : newline < 0 ? text.length : newline;
  }
}

export function detectLanguage({ path, text }: SourceFile): Exclude<InputFormat, 'auto'> {
  const start = skipComments(text, 0);
  const matches = (pattern: RegExp): boolean => {
    pattern.lastIndex = start;
    return pattern.test(text);
  };
  const foreign = FOREIGN.find(([pattern]) => matches(pattern));
  if (foreign) {
    const reason = `this looks like ${foreign[1]}, but finitude reads TPTP, Mace4, ModGen and SEM`;
    throw new FinitudeError('SyntaxError', reason, placeAt(path, text, start));
  }
  return matches(OTTER_COMMAND) ? 'otter' : matches(/[({<[]/y) ? 'sem' : 'tptp';
}
