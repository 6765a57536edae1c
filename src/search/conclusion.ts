// From the way a search ended to a status: repair and check a model, or see what the refutations prove.

import { type Flaw, findFlaw, seekFlaw } from '../check/model';
import type { Refutation } from '../engines/engine';
import { writeInstances } from '../formats/tptp/instances';
import { hasConjecture, type Problem } from '../logic/formula';
import type { Witnesses } from '../logic/hints';
import type { Model } from '../logic/model';
import type { SatFactory } from '../sat/solver';
import type { Outcome } from './outcome';
import type { Ending } from './portfolio/scheduler';
import type { Settings } from './settings';
import { type AllowedSizes, describeRefuted } from './sizes/allowed';
import { covers, SizeFrontier } from './sizes/frontier';

/** A check that takes more work than this starts again with the SAT solver at hand. */
const QUICK_CHECK_WORK = 2_000_000;

export interface Circumstances {
  readonly problem: Problem;
  readonly settings: Settings;
  readonly sizes: AllowedSizes;
  readonly refutations: readonly Refutation[];
  loadSolver(): Promise<SatFactory>;
  timed<T>(phase: string, action: () => T): Promise<Awaited<T>>;
}

export async function conclude(ending: Ending, circumstances: Circumstances): Promise<Outcome> {
  switch (ending.kind) {
    case 'paused':
      throw new Error('a search without a quota has paused');
    case 'dropped':
      return { status: ending.memory ? 'MemoryOut' : 'GaveUp', reason: ending.reason };
    case 'model':
      return withModel(ending, circumstances);
    default:
      return withoutModel(ending, circumstances);
  }
}

async function withModel(
  { lane, model: raw, checked }: Extract<Ending, { kind: 'model' }>,
  circumstances: Circumstances,
): Promise<Outcome> {
  const { problem, settings, timed } = circumstances;
  const engine = lane.spec.name;
  const { model, witnesses } = await timed('repairing', () =>
    lane.spec.prepared().repair(raw, settings.minSize),
  );
  const flaw = checked ? undefined : await timed('checking', () => check(model, witnesses, circumstances));
  if (flaw)
    return {
      status: 'Error',
      engine,
      reason: `the model of ${engine} fails its check: ${JSON.stringify(flaw)}`,
    };
  const sizes = Object.fromEntries(problem.signature.sorts.map((name, sort) => [name, model.sizes[sort]]));
  return { status: hasConjecture(problem) ? 'CounterSatisfiable' : 'Satisfiable', engine, model, sizes };
}

async function check(
  model: Model,
  witnesses: Witnesses | undefined,
  { problem, loadSolver }: Circumstances,
): Promise<Flaw | undefined> {
  const quick = seekFlaw(problem, model, { budget: { left: QUICK_CHECK_WORK }, witnesses }, false).next();
  return quick.done ? quick.value : findFlaw(problem, model, await loadSolver(), witnesses);
}

function withoutModel(
  ending: Exclude<Ending, { kind: 'paused' | 'dropped' | 'model' }>,
  { problem, settings, sizes, refutations }: Circumstances,
): Outcome {
  const { minSize, maxSize, smallest } = settings;
  const engine = ending.lane.spec.name;
  const { task } = ending.lane.spec.prepared();
  if (ending.kind === 'no-finite-model')
    return { status: 'GaveUp', engine, reason: 'there is no finite model' };
  const status = hasConjecture(problem) ? 'Theorem' : 'Unsatisfiable';
  const gaveUp = { status: 'GaveUp', engine, reason: describeRefuted(problem, sizes) } as const;
  if (sizes.isPerSize) {
    for (const own of sizes.all()) {
      if (!refutations.some((refutation) => covers(refutation, own)))
        return { ...gaveUp, reason: 'no model was found within the time for each size' };
    }
    return sizes.declared ? { ...gaveUp, status } : gaveUp;
  }
  // The user's range of sizes proves nothing, unless its refutations happen to cover all others too.
  const isRestricted = ending.kind === 'exhausted' && (minSize > 1 || maxSize < Infinity);
  if (isRestricted && new SizeFrontier(task, { minSize: 1, maxSize: Infinity }, !smallest).next(refutations))
    return gaveUp;

  if (!settings.instances) return { status, engine };
  // Engines that cannot name their instances run only on clauses that are ground already.
  const clauses = ending.instances?.() ?? task.clauses.map(({ literals }) => literals);
  return {
    status,
    engine,
    instances: writeInstances(
      clauses,
      problem.signature.symbols.map(({ name }) => name),
    ),
  };
}
