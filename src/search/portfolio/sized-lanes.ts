// The lanes that go through sizes.

import { once } from '../../base/collections';
import type { Engine, EngineContext } from '../../engines/engine';
import { LazyEngine } from '../../engines/mace/lazy';
import { MaceEngine } from '../../engines/mace/mace';
import { SemEngine } from '../../engines/sem/sem';
import type { Guess, Prepared } from '../../prepare/prepare';
import type { Task } from '../../prepare/task';
import { directSearchAdvantage, isSmallWhenGround } from '../estimates';
import type { Settings } from '../settings';
import { SizeFrontier } from '../sizes/frontier';
import { climbing, leaping } from '../sizes/orders';
import type { LaneSpec, PortfolioInput, SizeOrder } from './lane';

export type Method = 'mace' | 'lazy' | 'sem';
type Share = [Method, number];

/** In `auto`, direct search runs alone for this much work: it decides easy problems before the SAT solver has loaded. */
export const HEAD_START = 600_000;
const FEW_SORTS = 3;
const LEAPING_SHARE = 0.25;
/** Climbing this many sizes is so slow that guessing constants apart is the better bet. */
const LONG_JUMP = 40;

export async function engineMaker(
  method: Method,
  { loadSolver }: PortfolioInput,
): Promise<(context: EngineContext) => Engine> {
  if (method === 'sem') return (context) => new SemEngine(context);
  const createSolver = await loadSolver();
  return (context) => new (method === 'mace' ? MaceEngine : LazyEngine)(context, createSolver);
}

/** The first is the leading method. */
function sharesOf(task: Task, { strategy }: Settings): Share[] {
  if (strategy !== 'auto' && strategy !== 'epr') return [[strategy, 1]];
  // What is hard then is the SAT problem, which the full grounding gets to first.
  const grounding: Share = ['mace', isSmallWhenGround(task) ? 30 : 1];
  // Whatever else applies, grounding up to the bounds is what decides small and ground problems.
  if (strategy === 'epr') return [grounding];
  const direct = directSearchAdvantage(task) > 0;
  return [grounding, ['sem', direct ? 1.5 : 0.1], ['lazy', direct ? 0.05 : 0.2]];
}

export class SizedLanes {
  private readonly shares: readonly Share[];
  private readonly isAuto: boolean;

  constructor(
    private readonly plan: PortfolioInput,
    private readonly main: Prepared,
    private readonly patience: number,
  ) {
    this.shares = sharesOf(main.task, plan.settings);
    this.isAuto = plan.settings.strategy === 'auto';
  }

  climbers(): LaneSpec[] {
    return this.shares.map(([method, share]) => ({
      ...this.lane(method, share, climbing(this.frontier(method))),
      patience: this.isAuto && method === 'lazy' ? this.patience : 0,
    }));
  }

  /** Among several sorts that are not monotone, ground size is a poor guide, so total size gets a lane too. */
  byTotalSize(): LaneSpec[] {
    const { task } = this.main;
    const [[method]] = this.shares;
    const rigid = new Set(task.sorts.filter(({ monotone }) => !monotone).map(({ parent }) => parent));
    if (rigid.size <= 1 || method === 'sem' || !this.plan.uses('own-sizes')) return [];
    return [this.lane(method, 3, climbing(new SizeFrontier(task, this.plan.settings)))];
  }

  /** They start at the sizes at which all constants differ. */
  jumpers({ pinned, keepsAllModels, prepare }: Guess): LaneSpec[] {
    const { sorts } = this.main.task;
    const task = { ...this.main.task, sorts: sorts.map((sort, i) => ({ ...sort, pinned: pinned[i] })) };
    const prepared = once(prepare);
    const isLongJump = pinned.some((count, sort) => count > sorts[sort].pinned + LONG_JUMP);
    const [share, delay] = isLongJump ? [8, this.patience / 2] : [0.4, 1.5 * this.patience];
    const methods: Share[] = [[this.shares[0][0], share]];
    // With all constants apart the tables are large and sparse, which also suits lazy instantiation.
    if (this.isAuto) methods.push(['lazy', 0.3]);
    return methods.map(([method, own]) => ({
      ...this.lane(method, own, climbing(this.frontier(method, task))),
      prepared,
      reliance: keepsAllModels ? 'contributing' : 'guessing',
      delay,
    }));
  }

  leapers(phase: number): LaneSpec[] {
    return this.shares
      .filter(([, share]) => share >= 1 || phase > 0)
      .map(([method, share]) => ({
        ...this.lane(method, share * LEAPING_SHARE, leaping(this.frontier(method), phase)),
        patience: this.patience,
        variation: phase,
      }));
  }

  /** Direct search does not say which sorts were too small, so they all grow together. */
  private frontier(method: Method, task = this.main.task): SizeFrontier {
    const { settings, uses } = this.plan;
    return new SizeFrontier(task, settings, method !== 'sem' && !settings.smallest && uses('own-sizes'));
  }

  private lane(method: Method, share: number, route: SizeOrder): LaneSpec {
    const { main, isAuto } = this;
    const { uses } = this.plan;

    return {
      name: method,
      open: async (context) => (await engineMaker(method, this.plan))(context),
      route,
      share,
      patience: 0,
      delay: isAuto && method !== 'sem' && uses('thresholds') ? HEAD_START : 0,
      prepared: () => main,
      // With many sorts, a refutation that blames them all would send the other engines down every path.
      reliance: isAuto && method === 'sem' && main.task.limits.length > FEW_SORTS ? 'guessing' : 'shared',
      memory: method === 'sem' ? 'arrays' : 'solver',
    };
  }
}
