// From the way a search ended to a status.
import type { Flaw } from '../check/model';
import type { Evidence } from '../engines/decider';
import type { Found } from '../engines/engine';
import { writeInstances } from '../formats/tptp/instances';
import { hasConjecture, type Problem } from '../logic/formula';
import type { Model } from '../logic/model';
import type { Task } from '../prepare/task';
import type { Outcome } from './outcome';
import type { Ending } from './portfolio/scheduler';
import type { Question } from './question';
import { describeRefuted } from './sizes/allowed';
import { covers, SizeFrontier } from './sizes/frontier';

export function withModel(problem: Problem, model: Model, engine: string, flaw: Flaw | undefined): Outcome {
  if (flaw)
    return {
      status: 'Error',
      engine,
      reason: `the model of ${engine} fails its check: ${JSON.stringify(flaw)}`,
    };
  const sizes = Object.fromEntries(problem.signature.sorts.map((name, sort) => [name, model.sizes[sort]]));
  return { status: hasConjecture(problem) ? 'CounterSatisfiable' : 'Satisfiable', engine, model, sizes };
}

export function withoutModel(ending: Exclude<Ending, Found | Evidence>, question: Question): Outcome {
  if (ending.kind === 'gave-up')
    return {
      status: ending.isOutOfMemory ? 'MemoryOut' : 'GaveUp',
      reason: ending.reason ?? 'no engine applies to this problem',
    };
  const { problem, settings } = question;
  const engine = ending.lane.name;
  const { task } = ending.lane.prepared();
  const status = hasConjecture(problem) ? 'Theorem' : 'Unsatisfiable';
  const limited = ending.kind === 'exhausted' && limitedClaim(question, task);
  if (limited) return { status: limited.isAllThatCounts ? status : 'GaveUp', engine, reason: limited.reason };
  if (!settings.instances) return { status, engine };
  // Engines that cannot name their instances run only on clauses that are ground already.
  const clauses =
    (ending.kind === 'no-model' && ending.instances?.()) || task.clauses.map(({ literals }) => literals);
  const names = problem.signature.symbols.map(({ name }) => name);
  return { status, engine, instances: writeInstances(clauses, names) };
}

/** With many sorts, the vectors of sizes cannot all be gone through. The weaker claim is always safe. */
const COVERING_WORK = 10_000_000;

/** What it shows that the allowed sizes are exhausted, unless that rules out all sizes. */
function limitedClaim(
  { problem, settings, sizes, refutations }: Question,
  task: Task,
): { readonly reason: string; readonly isAllThatCounts: boolean } | undefined {
  const reason = describeRefuted(problem, sizes);
  if (sizes.isPerSize) {
    for (const own of sizes.all()) {
      if (!refutations.some((refutation) => covers(refutation, own)))
        return { reason: 'no model was found within the time for each size', isAllThatCounts: false };
    }
    return { reason, isAllThatCounts: sizes.declared !== undefined };
  }
  // The user's range of sizes proves nothing, unless its refutations happen to cover all others too.
  if (sizes.minSize === 1 && sizes.maxSize === Infinity) return undefined;
  const frontier = new SizeFrontier(
    task,
    { minSize: 1, maxSize: Infinity },
    settings.smallest ? 'none' : 'monotone',
  );
  return frontier.next(refutations, { left: COVERING_WORK }) === 'exhausted'
    ? undefined
    : { reason, isAllThatCounts: false };
}
