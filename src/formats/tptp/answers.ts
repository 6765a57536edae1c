// `$answer` literals. They only record bindings: to a prover, a clause of nothing else is the empty clause.
import { FALSE, type Formula, mapAtoms, TRUE } from '../../logic/formula';
import { BOOLEAN, type Sym } from '../../logic/signature';
import type { Application } from '../../logic/term';
import type { Lexer } from './lexer';

/** Stands in a formula only until `withoutAnswers`. */
export const ANSWER: Sym = { kind: 'predicate', id: -1, name: '$answer', args: [], result: BOOLEAN };

interface Occurrence {
  readonly formula: Formula;
  /** 1 if it is asserted, -1 if it is denied, and 0 under an equivalence. */
  readonly sign: number;
  /** Whether the nearest connective above it becomes a disjunction in clauses. */
  readonly isDisjunct: boolean;
}

/**
 * Takes the literals out of the formula's clauses. `offsets` has their places in the text. Provers drop
 * negative ones too, but that is plainly meant only where one accompanies a goal.
 */
export function withoutAnswers(
  root: Formula,
  role: 'axiom' | 'conjecture' | 'negated_conjecture',
  offsets: ReadonlyMap<Application, number>,
  lexer: Lexer,
): Formula {
  const truths = new Map<Application, Formula>();
  const pending: Occurrence[] = [{ formula: root, sign: role === 'conjecture' ? -1 : 1, isDisjunct: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { formula, sign, isDisjunct } = next;
    if (formula.kind === 'atom') {
      const offset = offsets.get(formula.atom);
      if (offset === undefined) continue;
      if (sign === 0) lexer.unsupported('$answer under an equivalence', offset);
      if (sign < 0 && (role === 'axiom' || !isDisjunct))
        lexer.unsupported('a denied $answer that is not part of a goal clause', offset);
      truths.set(formula.atom, sign > 0 ? FALSE : TRUE);
    } else if ('parts' in formula) {
      const splits = (formula.kind === 'or') === sign > 0;
      for (const part of formula.parts) pending.push({ formula: part, sign, isDisjunct: splits });
    } else if ('body' in formula) {
      pending.push({ formula: formula.body, sign: formula.kind === 'not' ? -sign : sign, isDisjunct });
    } else if ('left' in formula) {
      const inner = formula.kind === 'iff' ? 0 : sign;
      pending.push(
        { formula: formula.left, sign: -inner, isDisjunct: sign > 0 },
        { formula: formula.right, sign: inner, isDisjunct: sign > 0 },
      );
    }
  }
  return mapAtoms(root, (atom) => truths.get(atom) ?? { kind: 'atom', atom });
}
