import { type Recursion, run } from '../base/trampoline';
import type { Formula } from '../logic/formula';
import type { Variable } from '../logic/term';

/**
 * Offers each variable whose value may be chosen to give the formula the truth value `wanted`, with the variables that
 * stay bound around it. Those that `choose` takes lose their binder. Nothing under an equivalence is offered.
 */
export function withoutChosen(
  root: Formula,
  wanted: boolean,
  choose: (variable: Variable, scope: ReadonlySet<Variable>) => boolean,
): Formula {
  const scope = new Set<Variable>();
  function* visit(formula: Formula, sign: boolean): Recursion<Formula> {
    switch (formula.kind) {
      case 'not':
        return { kind: 'not', body: yield visit(formula.body, !sign) };
      case 'implies':
        return {
          ...formula,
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
        const left = formula.variables.filter((variable) => !(isChosen && choose(variable, scope)));
        for (const variable of left) scope.add(variable);
        const body = yield visit(formula.body, sign);
        for (const variable of left) scope.delete(variable);
        return { kind: formula.kind, variables: left, body };
      }
      default:
        return formula;
    }
  }
  return run(visit(root, wanted));
}
