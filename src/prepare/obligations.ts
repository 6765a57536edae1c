import { append, largest } from '../base/collections';
import type { Clause, Literal } from '../logic/clause';
import { Evaluator } from '../logic/evaluator/evaluator';
import { type Model, tabulate } from '../logic/model';
import { isVariable, type Term, variablesOf } from '../logic/term';

/** A removed clause, to be made true by its literal. */
export interface Obligation {
  readonly clause: Clause;
  readonly literal: Literal;
}

/** Makes the removed clauses true again, last removed first, by their own literals. */
export function fulfil(obligations: readonly Obligation[], { sizes, tables: given }: Model): Model {
  const tables = [...given];
  const evaluator = new Evaluator({ sizes, tables });
  const values: number[] = [];
  const evaluate = (term: Term): number => {
    if (isVariable(term)) return values[term];
    if (term.symbol.kind === 'element') return term.symbol.id;
    const args = term.args.map(evaluate);
    return term.symbol.kind === 'equality' ? Number(args[0] === args[1]) : evaluator.value(term.symbol, args);
  };
  const writable = new Map<number, Int32Array>();

  for (const { clause, literal } of obligations.toReversed()) {
    const { symbol, args } = literal.atom;
    const extents = symbol.args.map((sort) => sizes[sort]);
    const cells =
      writable.get(symbol.id) ?? tabulate(extents, (tuple) => evaluator.value(symbol, tuple)).values;
    writable.set(symbol.id, cells);
    tables[symbol.id] = { kind: 'dense', extents, values: cells };
    // By the number of variables that must be bound before they can be evaluated.
    const literalsAt = new Map<number, Literal[]>();
    for (const other of clause.literals)
      append(literalsAt, 1 + largest(variablesOf(other.atom.args), -1), other);
    const visit = (bound: number): void => {
      if (literalsAt.get(bound)?.some(({ positive, atom }) => evaluate(atom) === Number(positive))) return;
      if (bound === clause.sorts.length)
        cells[args.reduce<number>((index, arg, i) => index * extents[i] + evaluate(arg), 0)] = Number(
          literal.positive,
        );
      else
        for (values[bound] = 0; values[bound] < sizes[clause.sorts[bound]]; values[bound]++) visit(bound + 1);
    };
    visit(0);
  }
  return { sizes, tables };
}
