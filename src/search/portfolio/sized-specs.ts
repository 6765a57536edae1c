// The lanes that go through sizes.
import { once } from '../../base/collections';
import type { EngineContext, SizedEngine } from '../../engines/engine';
import { ContourEngine } from '../../engines/mace/contour';
import { LazyEngine } from '../../engines/mace/lazy';
import { MaceEngine } from '../../engines/mace/mace';
import { SemEngine } from '../../engines/sem/sem';
import type { Guess, Prepared } from '../../prepare/prepare';
import { rigidParents, type Task } from '../../prepare/task';
import { directSearchAdvantage, isSmallWhenGround } from '../estimates';
import { SizeFrontier } from '../sizes/frontier';
import { climbing, leaping, type SizeOrder } from '../sizes/orders';
import { type SizedMethod, sizedMethodsOf } from '../strategies';
import { FULL_COOPERATION, type PortfolioInput, type Role, type SizedSpec } from './spec';

type Share = [SizedMethod, number];

/** In `auto`, direct search runs alone for this much work: it decides easy problems before the SAT solver has loaded. */
const HEAD_START = 600_000;
const FEW_SORTS = 3;
const CONTOUR_SHARE = 4;
const LEAPING_SHARE = 0.25;
/** Climbing this many sizes is so slow that guessing constants apart is the better bet. */
const LONG_JUMP = 40;

export async function engineMaker(
  method: SizedMethod,
  { loadSolver }: PortfolioInput,
): Promise<(context: EngineContext) => SizedEngine> {
  if (method === 'sem') return (context) => new SemEngine(context);
  const createSolver = await loadSolver();
  return (context) => new (method === 'mace' ? MaceEngine : LazyEngine)(context, createSolver);
}

/** What every lane of a method has in common. */
export function roleOf(
  method: SizedMethod,
  { settings, uses }: PortfolioInput,
): Omit<Role, 'share' | 'prepared'> {
  const waits = settings.strategy === 'auto' && method !== 'sem' && uses('thresholds');
  return { name: method, memory: method === 'sem' ? 'arrays' : 'solver', afterWork: waits ? HEAD_START : 0 };
}

/** The first is the leading method. */
function sharesOf(task: Task, { settings: { strategy } }: PortfolioInput): Share[] {
  const methods = sizedMethodsOf(strategy);
  if (methods.some((method) => method === strategy)) return [[methods[0], 1]];
  const direct = directSearchAdvantage(task) > 0;
  // With few instances, what is hard is the SAT problem, which the full grounding gets to first.
  const shares = {
    mace: isSmallWhenGround(task) ? 100 : 1,
    sem: direct ? 1.5 : 0.1,
    lazy: direct ? 0.05 : 0.2,
  };
  return methods.map((method) => [method, shares[method]]);
}

export class SizedSpecs {
  private readonly shares: readonly Share[];
  private readonly isAuto: boolean;
  /** Whether there are too many vectors of sizes to go through. One lane then covers them by contours. */
  private readonly hasManySorts: boolean;

  constructor(
    private readonly input: PortfolioInput,
    private readonly main: Prepared,
    private readonly patience: number,
  ) {
    this.shares = sharesOf(main.task, input);
    const { settings, uses } = input;
    this.isAuto = settings.strategy === 'auto';
    this.hasManySorts =
      rigidParents(main.task).size > (uses('thresholds') ? FEW_SORTS : 0) &&
      this.shares.some(([method]) => method === 'mace') &&
      !settings.smallest &&
      uses('contour');
  }

  climbers(): SizedSpec[] {
    return this.shares.map(([method, share]) => ({
      ...this.lane(method, share, climbing(this.frontier(method))),
      afterStall: this.isAuto && method === 'lazy' ? this.patience : 0,
      ...(this.hasManySorts && method === 'mace' && this.contour()),
      ...(this.hasManySorts && method === 'lazy' && this.oneByOne()),
    }));
  }

  /** Among several sorts that are not monotone, ground size is a poor guide, so total size gets a lane too. */
  byTotalSize(): SizedSpec[] {
    const { task } = this.main;
    const [[method]] = this.shares;
    if (
      this.hasManySorts ||
      rigidParents(task).size <= 1 ||
      method === 'sem' ||
      !this.input.uses('own-sizes')
    )
      return [];
    return [this.lane(method, 3, climbing(new SizeFrontier(task, this.input.sizes)))];
  }

  /** Its calls cover all smaller sizes, so it must not skip any that another lane has refuted singly. */
  private contour(): Partial<SizedSpec> {
    const { sizes, loadSolver } = this.input;
    return {
      ...FULL_COOPERATION,
      importsRefutations: false,
      share: CONTOUR_SHARE,
      open: async (context) => new ContourEngine(context, await loadSolver(), sizes.minSize),
    };
  }

  /** It keeps the search complete if the contours outgrow their memory. */
  private oneByOne(): Partial<SizedSpec> {
    return {
      ...FULL_COOPERATION,
      order: climbing(new SizeFrontier(this.main.task, this.input.sizes, 'monotone')),
    };
  }

  /** They start at the sizes at which all constants differ. */
  jumpers({ pinned, keepsAllModels, prepare }: Guess): SizedSpec[] {
    const { sorts } = this.main.task;
    const task = { ...this.main.task, sorts: sorts.map((sort, i) => ({ ...sort, pinned: pinned[i] })) };
    const prepared = once(prepare);
    const isLongJump = pinned.some((count, sort) => count > sorts[sort].pinned + LONG_JUMP);
    const [share, afterWork] = isLongJump ? [8, this.patience / 2] : [0.4, 1.5 * this.patience];
    const methods: Share[] = [[this.shares[0][0], share]];
    // With all constants apart the tables are large and sparse, which also suits lazy instantiation.
    if (this.isAuto) methods.push(['lazy', 0.3]);
    return methods.map(([method, own]) => ({
      ...this.lane(method, own, climbing(this.frontier(method, task))),
      prepared,
      exportsRefutations: keepsAllModels,
      coversAllSizes: false,
      afterWork,
    }));
  }

  leapers(phase: number): SizedSpec[] {
    return this.shares
      .filter(([, share]) => share >= 1 || phase > 0)
      .map(([method, share]) => ({
        ...this.lane(method, share * LEAPING_SHARE, leaping(this.frontier(method), phase)),
        afterStall: this.patience,
        variation: phase,
      }));
  }

  /** Direct search does not say which sorts were too small, so they all grow together. */
  private frontier(method: SizedMethod, task = this.main.task): SizeFrontier {
    const { settings, sizes, uses } = this.input;
    if (this.hasManySorts) return new SizeFrontier(task, sizes, 'all');
    const hasOwnSizes = method !== 'sem' && !settings.smallest && uses('own-sizes');
    return new SizeFrontier(task, sizes, hasOwnSizes ? 'monotone' : 'none');
  }

  private lane(method: SizedMethod, share: number, order: SizeOrder): SizedSpec {
    const { main, input } = this;
    // With many sorts, a refutation that blames them all would send the other engines down every path.
    const blamesTooMuch = this.isAuto && method === 'sem' && main.task.limits.length > FEW_SORTS;
    return {
      ...roleOf(method, input),
      ...FULL_COOPERATION,
      ...(this.hasManySorts && { coversAllSizes: false }),
      ...(blamesTooMuch && { exportsRefutations: false, coversAllSizes: false }),
      open: async (context) => (await engineMaker(method, input))(context),
      order,
      share,
      prepared: () => main,
    };
  }
}
