// Hints for existential variables. Fixing such a variable makes a formula harder to satisfy, never
// easier, so a hint needs no trust: a wrong one only means that the search has to be done after all.

import { type Recursion, run } from '../base/trampoline';
import type { Formula, Statement } from '../logic/formula';
import type { Variable } from '../logic/term';

/** A formula that has the truth value `wanted` only if the statement has, with values for its free variables. */
export function withWitnesses(
  { formula: root, variables }: Statement,
  wanted: boolean,
  hints: ReadonlyMap<Variable, number>,
  sizes: readonly number[],
): { formula: Formula; values: number[]; fixed: Map<Variable, number> } {
  const fixed = new Map<Variable, number>();
  const values = variables.map(() => 0);
  const fix = (variable: Variable): boolean => {
    const element = hints.get(variable);
    if (
      element === undefined ||
      !Number.isInteger(element) ||
      element < 0 ||
      element >= sizes[variables[variable].sort]
    )
      return false;
    values[variable] = element;
    fixed.set(variable, element);
    return true;
  };
  function* visit(formula: Formula, sign: boolean): Recursion<Formula> {
    switch (formula.kind) {
      case 'not':
        return { kind: 'not', body: yield visit(formula.body, !sign) };
      case 'implies':
        return {
          kind: 'implies',
          left: yield visit(formula.left, !sign),
          right: yield visit(formula.right, sign),
        };
      case 'and':
      case 'or': {
        const parts: Formula[] = [];
        for (const part of formula.parts) parts.push(part.kind === 'atom' ? part : yield visit(part, sign));
        return { kind: formula.kind, parts };
      }
      case 'forall':
      case 'exists': {
        const isChosen = (formula.kind === 'exists') === sign;
        return {
          kind: formula.kind,
          variables: formula.variables.filter((variable) => !(isChosen && fix(variable))),
          body: yield visit(formula.body, sign),
        };
      }
      default:
        return formula;
    }
  }
  return { formula: run(visit(root, wanted)), values, fixed };
}
