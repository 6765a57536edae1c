// The beginning of the pipeline, for a caller that cannot wait: every step is short, and none needs the SAT
// solver. It goes just as the whole would begin on one thread, so it finds the same model.
import { largest, once } from '../base/collections';
import { checkBriefly } from '../check/model';
import { type Formula, foldFormula, type Problem } from '../logic/formula';
import { prepare } from '../prepare/prepare';
import { withModel, withoutModel } from './conclusion';
import type { SearchContext } from './context';
import type { Outcome } from './outcome';
import { searchWithoutSolver } from './portfolio/search';
import { ask } from './question';
import type { Settings } from './settings';
import { allowedSizes } from './sizes/allowed';

const MAX_INSTANCES = 20_000;

function nestedVariables(formula: Formula, parts: readonly number[]): number {
  return largest(parts, 0) + ('variables' in formula ? formula.variables.length : 0);
}

export function hasFewInstances({ statements, signature }: Problem, size: number): boolean {
  const widths = [
    ...statements.map(({ formula }) => foldFormula(formula, nestedVariables)),
    ...signature.symbols.map(({ args }) => args.length),
  ];
  return size ** largest(widths, 1) <= MAX_INSTANCES;
}

/** Nothing if it takes more. The problem has to be short. */
export async function solveBriefly(
  problem: Problem,
  settings: Settings,
  context: SearchContext,
): Promise<Outcome | undefined> {
  const { journal } = context;
  const question = ask(problem, settings, allowedSizes(problem, settings));
  const { uses, sizes } = question;
  const prepared = once(() =>
    journal.timed('preparing', () => prepare(problem, { uses, minSize: sizes.minSize })),
  );
  const ending = await searchWithoutSolver(question, prepared, context);
  if (ending?.kind === 'exhausted') return withoutModel(ending, question);
  if (ending?.kind !== 'model' || !hasFewInstances(problem, largest(ending.model.sizes, sizes.minSize)))
    return undefined;
  const { hints = {}, ...model } = journal.timed('repairing', () =>
    ending.lane.prepared().repair(ending.model),
  );
  const report = journal.timed('checking', () => checkBriefly(problem, model, hints));
  if (report) journal.count(report.counters);
  return report && withModel(problem, model, ending.lane.name, report.flaw);
}
