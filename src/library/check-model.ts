import { decode } from '../formats/text';
import { loadCadical } from '../sat/cadical';
import { objectionToFile } from '../search/objection';
import type { Model } from './model';
import type { Problem } from './problem';

export interface CheckResult {
  readonly isModel: boolean;
  /** Otherwise: the false formula and the values of its variables, or what is missing. */
  readonly reason?: string;
}

/**
 * Evaluates the problem's formulas in a model, which may be one of another problem. Text is read as
 * `finitude check` reads it, and a `FinitudeError` is thrown if that fails.
 */
export async function checkModel(problem: Problem, model: Model | string): Promise<CheckResult> {
  const text = typeof model === 'string' ? decode(model, 'model') : model.format();
  const reason = objectionToFile(problem.logic, { path: 'model', text }, await loadCadical());
  return reason ? { isModel: false, reason } : { isModel: true };
}
