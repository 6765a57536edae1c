// The lanes for problems that are prepared anew at each size, as their numerals or arithmetic demand.

import type { Resumable } from '../../base/budget';
import { sum } from '../../base/collections';
import type { Engine, EngineContext, Verdict } from '../../engines/engine';
import { prepareForSizes } from '../../prepare/per-size';
import { asDeclared } from '../../prepare/prepare';
import type { Sizes, Task } from '../../prepare/task';
import type { AllowedSizes } from '../sizes/allowed';
import { covers } from '../sizes/frontier';
import type { LaneSpec, PortfolioInput, SizeOrder } from './lane';
import { engineMaker, HEAD_START, type Method } from './sized-lanes';

const SHARES: readonly [Method, number][] = [
  ['mace', 1],
  ['sem', 0.7],
  ['lazy', 0.1],
];
const WORK_PER_SECOND = 40_000_000;
const WORK_PER_CLAUSE = 300;

export function perSizeLanes(plan: PortfolioInput, sizes: AllowedSizes): LaneSpec[] {
  const { problem, settings, uses } = plan;
  const { strategy } = settings;
  const prepared = asDeclared(problem);
  const shares: typeof SHARES = strategy === 'auto' ? SHARES : [[strategy === 'epr' ? 'mace' : strategy, 1]];
  const quota =
    ((problem.declarations?.settings.secondsPerSize ?? Infinity) * WORK_PER_SECOND) /
    sum(shares.map(([, share]) => share));
  return shares.map(([method, share]) => ({
    name: method,
    async open(context) {
      const make = await engineMaker(method, plan);
      return new Renewing(context, (own) => prepareForSizes(problem, own, uses, false), make);
    },
    route: listed(sizes, share * quota),
    share,
    patience: 0,
    delay: strategy === 'auto' && method !== 'sem' && uses('thresholds') ? HEAD_START : 0,
    prepared: () => prepared,
    reliance: 'shared',
    memory: method === 'sem' ? 'arrays' : 'solver',
  }));
}

/** A lane asks again only when its sizes are refuted or their quota is spent, so each is offered once. */
function listed(plan: AllowedSizes, quota: number): SizeOrder {
  const all = plan.all();
  return {
    next(refutations) {
      for (let sizes = all.next().value; sizes; sizes = all.next().value) {
        const own = sizes;
        if (!refutations.some((refutation) => covers(refutation, own))) return { sizes, quota };
      }
      return 'exhausted';
    },
    avoid: () => false,
  };
}

/** A new engine for each size, whose refutations speak of that size alone. */
class Renewing implements Engine {
  private engine: Engine | undefined;

  constructor(
    private readonly context: EngineContext,
    private readonly taskAt: (sizes: Sizes) => Task,
    private readonly make: (context: EngineContext) => Engine,
  ) {}

  *search(sizes: Sizes): Resumable<Verdict> {
    this.dispose();
    const task = this.taskAt(sizes);
    this.context.budget.left -= WORK_PER_CLAUSE * task.clauses.length;
    this.engine = this.make({ ...this.context, task });
    const verdict = yield* this.engine.search(sizes);
    return verdict.kind === 'refuted'
      ? { kind: 'refuted', refutation: { least: sizes, most: sizes } }
      : verdict;
  }

  counters(): Record<string, number> {
    return this.engine?.counters() ?? {};
  }

  dispose(): void {
    this.engine?.dispose();
    this.engine = undefined;
  }
}
