import { findMalformation } from './check';
import { Evaluator } from './evaluate';
import { hasConjecture, type Problem } from './formula';
import type { Model } from './model';

/** The check of `findFlaw`, compiled once for dense tables whose values change between the calls. */
export function repeatedCheck(problem: Problem, model: Model): () => boolean {
  const evaluator = new Evaluator(model, true);
  const statements = problem.statements.map(({ formula, variables, conjecture }) => ({
    conjecture,
    compiled: evaluator.compile(formula, variables),
  }));
  const needsFalseConjecture = hasConjecture(problem);
  return () =>
    findMalformation(problem, evaluator) === undefined &&
    statements.every(({ conjecture, compiled }) => conjecture || compiled.afresh() === 1) &&
    (!needsFalseConjecture ||
      statements.some(({ conjecture, compiled }) => conjecture && compiled.afresh() === 0));
}
