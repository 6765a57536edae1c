// Replaces pairwise different constants by the elements 0, 1, ... of their sort. Every model is
// isomorphic to one that interprets them so. A pinned constant costs no variable in flattening.
import { type Clause, type ClauseSet, disequations, mapArguments } from '../logic/clause';
import type { Sym } from '../logic/signature';
import { elementTerm, isVariable, type Term } from '../logic/term';
import { tidyClause } from './tidy';

/** `cliques` are by sort. The result has what is left of the distinct groups as clauses. */
export function pinConstants(input: ClauseSet, cliques: readonly (readonly Sym[])[]): readonly Clause[] {
  const elements = new Map<Sym, Term>();
  for (const [sort, clique] of cliques.entries()) {
    for (const [element, symbol] of clique.entries()) elements.set(symbol, elementTerm(sort, element));
  }
  const clauses = input.clauses.concat(
    input.distinct.flatMap((group) => disequations(group, (symbol) => elements.has(symbol))),
  );
  if (elements.size === 0) return clauses;
  let changed = false;
  const pin = (term: Term): Term => {
    if (isVariable(term)) return term;
    if (term.args.length > 0) return { symbol: term.symbol, args: term.args.map(pin) };
    changed ||= elements.has(term.symbol);
    return elements.get(term.symbol) ?? term;
  };
  return clauses.flatMap((clause) => {
    changed = false;
    const literals = clause.literals.map((literal) => mapArguments(literal, pin));
    return changed ? (tidyClause(literals, clause.sorts) ?? []) : clause;
  });
}
