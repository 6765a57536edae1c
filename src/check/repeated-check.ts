import { Evaluator } from '../logic/evaluator/evaluator';
import { hasConjecture, type Problem } from '../logic/formula';
import type { Model } from '../logic/model';
import { findMalformation } from './model';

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
