import { type Budget, isOutOfMemory, type Resumable } from '../../base/budget';
import { largest } from '../../base/collections';
import type { Engine, EngineContext, Refutation, Verdict } from '../../engines/engine';
import type { Problem } from '../../logic/formula';
import type { Prepared } from '../../prepare/prepare';
import type { Sizes } from '../../prepare/task';
import type { Uses } from '../../prepare/techniques';
import type { SatFactory } from '../../sat/solver';
import type { EngineStatistics, Progress } from '../outcome';
import type { Settings } from '../settings';
import { covers } from '../sizes/frontier';

/** Which sizes a lane tries, and for how long. */
export interface SizeOrder {
  /** `exhausted`: every size within the range is refuted. `idle`: those left are not for this route. */
  next(refutations: readonly Refutation[]): { sizes: Sizes; quota: number } | 'exhausted' | 'idle';
  /** The engine cannot do these sizes. Returns whether the route has others to offer. */
  avoid(sizes: Sizes): boolean;
}

/** What lanes are chosen from. */
export interface PortfolioInput {
  readonly problem: Problem;
  readonly settings: Settings;
  readonly uses: Uses;
  readonly threads: number;
  loadSolver(): Promise<SatFactory>;
  /** The embedded solver, which is all that the evaluator trusts. */
  loadOracle(): Promise<SatFactory>;
}

export interface LaneSpec {
  readonly name: string;
  readonly route: SizeOrder;
  /** Its part of the work, relative to the other lanes. */
  readonly share: number;
  /** It waits until this much work has gone by without progress. */
  readonly patience: number;
  /** It waits until this much work has been done at all. */
  readonly delay: number;
  /** Always the same object. */
  prepared(): Prepared;
  /** Where most of its memory is. */
  readonly memory: 'arrays' | 'solver';
  /**
   * Only a `shared` lane covers all sizes. `contributing`: its refutations hold for the others all the
   * same. `guessing`: only theirs hold for it. `apart`: its sorts are not theirs.
   */
  readonly reliance: 'shared' | 'contributing' | 'guessing' | 'apart';
  /** Added to the seed, to tell otherwise equal lanes apart. */
  readonly variation?: number;
  open(context: EngineContext): Promise<Engine>;
}

export type LaneEvent =
  | Exclude<Verdict, { kind: 'cannot' }>
  | { readonly kind: 'more' }
  | { readonly kind: 'exhausted' }
  | { readonly kind: 'idle' }
  | { readonly kind: 'dropped'; readonly reason: string; readonly memory: boolean };

/** An engine on a route: the unit that the scheduler gives slices of work to. */
export class Lane {
  work = 0;
  private seconds = 0;
  private readonly budget: Budget = { left: 0 };
  private engine: Engine | undefined;
  private attempt: { sizes: Sizes; steps: Resumable<Verdict>; until: number } | undefined;
  private readonly ownRefutations: Refutation[] = [];

  private lastCounters: EngineStatistics['counters'] = {};

  constructor(
    readonly spec: LaneSpec,
    private readonly context: Omit<EngineContext, 'budget' | 'task'>,
    private readonly report: (progress: Progress) => void,
  ) {}

  async advance(slice: number, refutations: readonly Refutation[]): Promise<LaneEvent> {
    const started = performance.now();
    this.budget.left = slice;
    try {
      const { reliance } = this.spec;
      if (reliance === 'shared') return await this.step(refutations);
      const event = await this.step([...(reliance === 'apart' ? [] : refutations), ...this.ownRefutations]);
      if (event.kind === 'refuted' && reliance !== 'contributing') {
        this.ownRefutations.push(event.refutation);
        return { kind: 'more' };
      }
      const isFinal = event.kind === 'exhausted' || (event.kind === 'no-model' && reliance === 'guessing');
      return isFinal ? { kind: 'idle' } : event;
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
      return this.giveUp(error.message, true);
    } finally {
      this.work += Math.max(1, slice - this.budget.left);
      this.seconds += (performance.now() - started) / 1000;
    }
  }

  private async step(refutations: readonly Refutation[]): Promise<LaneEvent> {
    let { attempt } = this;
    const settled = (sizes: Sizes): boolean => refutations.some((refutation) => covers(refutation, sizes));
    if (!attempt || this.work >= attempt.until || settled(attempt.sizes)) {
      const next = this.spec.route.next(refutations);
      if (typeof next === 'string') {
        this.close();
        return { kind: next };
      }
      this.abandon();
      this.engine ??= await this.spec.open({
        ...this.context,
        task: this.spec.prepared().task,
        budget: this.budget,
        seed: this.context.seed + (this.spec.variation ?? 0),
      });
      attempt = { sizes: next.sizes, steps: this.engine.search(next.sizes), until: this.work + next.quota };
      this.attempt = attempt;
      this.announce('trying');
    }
    const { done, value: verdict } = attempt.steps.next();
    if (!done) return { kind: 'more' };
    if (verdict.kind === 'cannot') return this.giveUp(verdict.reason, false);
    if (verdict.kind === 'refuted') this.announce('refuted');
    this.attempt = undefined;
    return verdict;
  }

  private giveUp(reason: string, memory: boolean): LaneEvent {
    const sizes = this.attempt?.sizes;
    this.announce('dropped', reason);
    this.close();
    return sizes && this.spec.route.avoid(sizes) ? { kind: 'more' } : { kind: 'dropped', reason, memory };
  }

  private announce(event: Progress['event'], reason?: string): void {
    const sizes = this.attempt?.sizes ?? [];
    this.report({
      event,
      engine: this.spec.name,
      size: largest(sizes, 1),
      sizes,
      ...(reason ? { reason } : {}),
    });
  }

  statistics(): EngineStatistics {
    return {
      engine: this.spec.name,
      seconds: this.seconds,
      work: this.work,
      counters: this.engine?.counters() ?? this.lastCounters,
    };
  }

  private abandon(): void {
    this.attempt?.steps.return({ kind: 'cannot', reason: 'abandoned' });
    this.attempt = undefined;
  }

  close(): void {
    this.abandon();
    this.lastCounters = this.statistics().counters;
    this.engine?.dispose();
    this.context.memory.hold(0);
    this.engine = undefined;
  }
}
