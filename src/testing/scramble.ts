// A problem with the same meaning in other words, as CASC makes them: formulas reordered, symbols
// renamed, and the parts of connectives and equations reversed.

import { range } from '../base/collections';
import { writeCall, writeTerm, writeType } from '../formats/tptp/writer';
import { type Formula, foldFormula, type Problem, type Statement } from '../logic/formula';
import { BOOLEAN, INDIVIDUALS, isDistinctObject, type SortId, type Sym } from '../logic/signature';
import type { Term } from '../logic/term';

/** A number below `count` on each call. */
export type Random = (count: number) => number;

export function seeded(seed: number): Random {
  let state = seed;
  return (count) => {
    state = (Math.imul(state, 0x2c9277b5) + 0xac564b05) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 8) % count;
  };
}

function shuffled<T>(items: readonly T[], random: Random): T[] {
  const result: T[] = [];
  for (const item of items) result.splice(random(result.length + 1), 0, item);
  return result;
}

/** The text has one conjecture at most, and neither `$distinct` nor distinct objects, so any prover reads it alike. */
export function scramble({ signature, statements, typed }: Problem, random: Random): string {
  const { sorts, symbols } = signature;
  const numbers = shuffled(range(symbols.length), random);
  const nameOf = ({ id }: Sym): string => `n${numbers[id]}`;
  const sortOf = (sort: SortId): string =>
    sort === BOOLEAN ? '$o' : sorts[sort] === INDIVIDUALS ? INDIVIDUALS : `sort${sort}`;
  const term = (of: Term): string => writeTerm(of, { symbol: nameOf, sort: sortOf });
  const either = (parts: readonly string[], operator: string): string =>
    `( ${shuffled(parts, random).join(` ${operator} `)} )`;
  const all = (parts: readonly string[]): string => (parts.length === 0 ? '$true' : either(parts, '&'));
  const apart = (terms: readonly string[]): string =>
    all(terms.flatMap((a, i) => terms.slice(0, i).map((b) => either([a, b], '!='))));

  const write = ({ formula: root, variables }: Statement): string =>
    foldFormula<string>(root, (formula: Formula, parts) => {
      switch (formula.kind) {
        case 'atom':
          return formula.atom.symbol.kind === 'equality'
            ? either(formula.atom.args.map(term), '=')
            : writeCall(nameOf(formula.atom.symbol), formula.atom.args.map(term));
        case 'distinct':
          return apart(formula.terms.map(term));
        case 'not':
          return `( ~ ${parts[0]} )`;
        case 'and':
          return all(parts);
        case 'or':
          return parts.length === 0 ? '$false' : either(parts, '|');
        case 'iff':
          return either(parts, '<=>');
        case 'implies':
          return random(2) === 0 ? `( ${parts[0]} => ${parts[1]} )` : `( ${parts[1]} <= ${parts[0]} )`;
        default: {
          const binders = formula.variables.map(
            (variable) => `X${variable}${typed ? `: ${sortOf(variables[variable].sort)}` : ''}`,
          );
          return `( ${formula.kind === 'forall' ? '!' : '?'} [${shuffled(binders, random)}] : ${parts[0]} )`;
        }
      }
    });

  const goals = statements.filter(({ conjecture }) => conjecture).map(write);
  const objects = symbols.filter(isDistinctObject).map(nameOf);
  const formulas = [
    ...statements.filter(({ conjecture }) => !conjecture).map((statement) => `axiom, ${write(statement)}`),
    ...(objects.length > 1 ? [`axiom, ${apart(objects)}`] : []),
    ...(goals.length > 0 ? [`conjecture, ${all(goals)}`] : []),
  ];
  const types = [
    ...range(sorts.length)
      .map(sortOf)
      .filter((name) => name !== INDIVIDUALS)
      .map((name) => `type, ${name}: $tType`),
    ...shuffled(symbols, random).map(
      (symbol) => `type, ${nameOf(symbol)}: ${writeType(symbol.args.map(sortOf), sortOf(symbol.result))}`,
    ),
  ];
  return [...(typed ? types : []), ...shuffled(formulas, random)]
    .map((record, i) => `${typed ? 'tff' : 'fof'}(r${i}, ${record}).\n`)
    .join('');
}
