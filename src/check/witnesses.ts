// Hints for existential variables. Fixing such a variable makes a formula harder to satisfy, never
// easier, so a hint needs no trust: a wrong one only means that the search has to be done after all.

import type { Formula, Statement } from '../logic/formula';
import type { Variable } from '../logic/term';
import { withoutChosen } from './choices';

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
  return { formula: withoutChosen(root, wanted, fix), values, fixed };
}
