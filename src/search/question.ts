import type { Refutation } from '../engines/engine';
import { FinitudeError } from '../formats/error';
import type { Problem } from '../logic/formula';
import { allBut, CLAUSE_CHANGING, type Uses } from '../prepare/techniques';
import type { Settings } from './settings';
import type { AllowedSizes } from './sizes/allowed';

/** Does this problem have a model of these sizes? */
export interface Question {
  readonly problem: Problem;
  readonly settings: Settings;
  readonly sizes: AllowedSizes;
  readonly uses: Uses;
  /** What is known so far. The search adds to it. */
  readonly refutations: Refutation[];
}

export function ask(problem: Problem, settings: Settings, sizes: AllowedSizes): Question {
  if (settings.instances && sizes.isPerSize)
    throw new FinitudeError('UsageError', '--instances does not go with numerals, arithmetic or fixed sorts');
  const uses = allBut([...settings.disable, ...(settings.instances ? CLAUSE_CHANGING : [])]);
  return { problem, settings, sizes, uses, refutations: [] };
}
