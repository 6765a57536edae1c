// Estimates from the shape of the clauses, for sharing work between engines.
import { type Clause, isEquation, termKey } from '../logic/clause';
import { sum } from '../logic/collections';
import { product } from '../logic/model';
import { isVariable, type Term } from '../logic/term';
import type { Task } from '../prepare/task';

const NOMINAL_SIZE = 8;
/** Splitting leaves few flat clauses with more than this many variables beyond the original ones. */
const MAX_EXTRA_VARIABLES = 3;

/** The distinct nested terms with variables, each of which flattening turns into a variable. */
function nestedTerms({ literals }: Clause): number {
  const found = new Set<string>();
  const visit = (term: Term, nested: boolean): boolean => {
    if (isVariable(term)) return true;
    const hasVariable = term.args.map((arg) => visit(arg, true)).includes(true);
    if (hasVariable && nested && found.size <= MAX_EXTRA_VARIABLES) found.add(termKey(term));
    return hasVariable;
  };
  for (const literal of literals) for (const arg of literal.atom.args) visit(arg, !isEquation(literal));
  return found.size;
}

/**
 * Positive if direct search is likely to beat flattening: when the ground size lies in deep equations,
 * whose propagation is strong and whose flat form is far larger than they are.
 */
export function directSearchAdvantage({ clauses, sorts }: Task): number {
  const unflattened = clauses.map((clause) =>
    product(clause.sorts.map((sort) => Math.min(NOMINAL_SIZE, sorts[sort].cap))),
  );
  const flat = clauses.map(
    (clause, i) => unflattened[i] * NOMINAL_SIZE ** Math.min(MAX_EXTRA_VARIABLES, nestedTerms(clause)),
  );
  const equational = sum(flat.filter((_, i) => clauses[i].literals.every(isEquation)));
  return equational > sum(flat) / 2
    ? Math.log(sum(flat) / sum(unflattened)) / Math.log(NOMINAL_SIZE) - 0.5
    : -1;
}
