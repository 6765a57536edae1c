// Hints for existential variables under universal ones. Replacing such a variable by a term in the variables
// that are bound outside it makes a formula harder to satisfy, never easier, whatever the term's tables are.
// So a hint needs no trust, once its term is seen to be in scope and to have values in the variable's sort.
import { type Formula, mapFormula, type Statement } from '../logic/formula';
import { type Model, product } from '../logic/model';
import type { Sym } from '../logic/signature';
import { foldTerm, isVariable, substitute, type Term, type Variable } from '../logic/term';
import { withoutChosen } from './choices';

/** A formula that has the truth value `wanted` only if the statement has. `model` has the terms' tables too. */
export function withSkolemTerms(
  { formula: root, variables }: Statement,
  wanted: boolean,
  hints: ReadonlyMap<Variable, Term>,
  model: Model,
): Formula {
  const replaced = new Map<Variable, Term>();
  const replace = (variable: Variable, scope: ReadonlySet<Variable>): boolean => {
    const term = hints.get(variable);
    if (term === undefined || isVariable(term) || term.symbol.result !== variables[variable].sort)
      return false;
    const isFit = foldTerm<boolean>(
      term,
      (other) => scope.has(other),
      ({ symbol }, args) => !args.includes(false) && isTotal(symbol, args.length, model),
    );
    if (isFit) replaced.set(variable, term);
    return isFit;
  };
  const withTerms = (term: Term): Term => substitute(term, (variable) => replaced.get(variable) ?? variable);
  return mapFormula(withoutChosen(root, wanted, replace), (variable) => variable, withTerms);
}

/** Arguments past a table's last row share it, so their sorts do not matter. */
function isTotal({ kind, id, result }: Sym, arity: number, { sizes, tables }: Model): boolean {
  const table = tables[id];
  return (
    kind === 'function' &&
    table?.kind === 'dense' &&
    table.extents.length === arity &&
    table.extents.every((extent) => Number.isInteger(extent) && extent > 0) &&
    table.values.length === product(table.extents) &&
    table.values.every((value) => value >= 0 && value < sizes[result])
  );
}
