// The way of a problem on one thread: prepare, search, repair, check.

import { MemoryPool } from '../base/budget';
import type { Refutation } from '../engines/engine';
import { FinitudeError } from '../formats/error';
import type { Problem, Statement } from '../logic/formula';
import { openGate, type ThreadSlot } from '../node/job';
import { prepare } from '../prepare/prepare';
import type { Task } from '../prepare/task';
import { allBut, CLAUSE_CHANGING } from '../prepare/techniques';
import type { SatFactory } from '../sat/solver';
import { conclude } from './conclusion';
import type { Outcome, Progress, Statistics } from './outcome';
import { exhaustiveLane } from './portfolio/exhaustive-lane';
import { Lane, type LaneSpec } from './portfolio/lane';
import { perSizeLanes } from './portfolio/per-size-lanes';
import { lanesOfThread, portfolio } from './portfolio/portfolio';
import { type Ending, type Exchange, interleave } from './portfolio/scheduler';
import type { Settings } from './settings';
import { type AllowedSizes, allowedSizes } from './sizes/allowed';
import { covers } from './sizes/frontier';

/** What a search needs from the thread that it runs on. */
export interface Host extends Exchange {
  readonly slot: ThreadSlot;
  progress(progress: Progress): void;
  remark?(remark: string): void;
  loadSolver(): Promise<SatFactory>;
  /** The embedded solver, if `loadSolver` gives another. */
  loadOracle?(): Promise<SatFactory>;
  /** Called with a model's sizes before repair and check, which cannot be sliced. It may throw to prevent them. */
  admit?(problem: Problem, sizes: readonly number[]): void;
}

/** Where probing applies, the other engines face Skolem functions of high arity, so it runs alone at first. */
const PROBE_HEAD_START = 800_000_000;
const MAX_REPORTED_SIZES = 1000;

export class Search {
  private readonly phases: Record<string, number> = {};
  private readonly refutations: Refutation[] = [];
  private readonly lanes: Lane[] = [];
  private task: Task | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly host: Host,
  ) {}

  async timed<T>(phase: string, action: () => T): Promise<Awaited<T>> {
    const started = performance.now();
    const result = await action();
    this.phases[phase] = (performance.now() - started) / 1000;
    return result;
  }

  async run(problem: Problem): Promise<Outcome> {
    const outcome = await this.runAllSizes(problem);
    const goals = problem.declarations?.separateGoals;
    return goals && outcome.status === 'Theorem' ? this.proveEach(problem, goals) : outcome;
  }

  /** That no model falsifies all of Mace4's goals at once does not show that any of them follows. */
  private async proveEach(problem: Problem, goals: readonly Statement[]): Promise<Outcome> {
    const { host } = this;
    host.remark?.('in every model of the assumptions, at least one of the goals is true');
    // The other threads may still be at the first question, so nothing is exchanged with them.
    const alone = new Search(this.settings, {
      ...host,
      slot: { ...host.slot, thread: 0, threads: 1, gate: undefined },
      share: () => {},
      poll: () => host.poll().slice(0, 0),
    });
    const statements = [...problem.statements.filter(({ conjecture }) => !conjecture), ...goals];
    const { model, sizes, ...outcome } = await alone.runAllSizes({ ...problem, statements });
    if (!model) return outcome;
    return {
      status: 'GaveUp',
      engine: outcome.engine,
      reason: `not every goal follows: a model of size ${model.sizes[0]} falsifies one of them`,
    };
  }

  private async runAllSizes(problem: Problem): Promise<Outcome> {
    const usual = allowedSizes(problem, this.settings, problem.declarations?.usualStart);
    const outcome = await this.runAt(problem, usual);
    // If nothing larger has a model, the sizes that the language skips by habit settle the status.
    const full = allowedSizes(problem, this.settings);
    const isOpen =
      outcome.status === 'GaveUp' &&
      outcome.engine &&
      full.maxSize === Infinity &&
      full.minSize < usual.minSize;
    return isOpen ? this.runAt(problem, full) : outcome;
  }

  private async runAt(problem: Problem, sizes: AllowedSizes): Promise<Outcome> {
    const { host } = this;
    const { loadSolver, loadOracle = loadSolver } = host;
    const settings = { ...this.settings, minSize: sizes.minSize, maxSize: sizes.maxSize };
    if (settings.instances && sizes.isPerSize)
      throw new FinitudeError(
        'UsageError',
        '--instances does not go with numerals, arithmetic or fixed sorts',
      );
    const { thread, threads, engineBytes, gate } = host.slot;
    const uses = allBut([...settings.disable, ...(settings.instances ? CLAUSE_CHANGING : [])]);
    const plan = { problem, settings, uses, threads, loadSolver, loadOracle };
    const memory = new MemoryPool(engineBytes);
    const context = {
      uses,
      seed: settings.seed,
      variant: { choice: settings.cellChoice, split: settings.cellSplit },
    };
    const enlist = (spec: LaneSpec): Lane => {
      const lane = new Lane(spec, { ...context, memory: memory.account(spec.memory) }, host.progress);
      this.lanes.push(lane);
      return lane;
    };
    const race = async (): Promise<Ending> => {
      if (sizes.isPerSize)
        return interleave(
          lanesOfThread(perSizeLanes(plan, sizes), thread, threads).map(enlist),
          this.refutations,
          host,
        );
      const probe = exhaustiveLane(plan);
      const early = probe && thread === 0 ? [enlist(probe)] : [];
      const first = await interleave(
        early,
        this.refutations,
        host,
        uses('thresholds') ? PROBE_HEAD_START : 0,
      );
      if (first.kind === 'model') return first;
      if (gate && thread === 0) openGate(gate);
      // Probing keeps a second core busy with collecting its garbage.
      if (gate && probe && thread === threads - 1) Atomics.wait(gate, 0, 0);
      const preparation = await this.timed('preparing', () => prepare(problem, uses, settings.minSize));
      this.task = preparation.main.task;
      const specs = portfolio(plan, preparation);
      // With several threads, probing keeps the first to itself.
      const own =
        probe && threads > 1
          ? lanesOfThread(specs, thread - 1, threads - 1)
          : lanesOfThread(specs, thread, threads);
      return interleave(
        [...(first.kind === 'paused' ? early : []), ...own.map(enlist)],
        this.refutations,
        host,
      );
    };
    const ending = await race().finally(() => {
      for (const lane of this.lanes) lane.close();
    });
    if (ending.kind === 'model') host.admit?.(problem, ending.model.sizes);
    const { refutations } = this;
    return conclude(ending, {
      problem,
      settings,
      sizes,
      refutations,
      loadSolver: loadOracle,
      timed: this.timed.bind(this),
    });
  }

  /** The largest n such that, from the least size allowed up to n, no model has all its sorts equally large. */
  private refutedUpTo({ sorts }: Task): number {
    const last = Math.min(this.settings.maxSize, this.settings.minSize + MAX_REPORTED_SIZES);
    let size = this.settings.minSize;
    const isRefuted = (sizes: readonly number[]): boolean =>
      sorts.some(({ pinned }) => pinned > size) ||
      this.refutations.some((refutation) => covers(refutation, sizes));
    while (size <= last && isRefuted(sorts.map(({ cap }) => Math.min(cap, size)))) size++;
    return size - 1;
  }

  statistics(): Statistics {
    const { task } = this;
    const counters = task
      ? {
          clauses: task.clauses.length,
          symbols: task.signature.symbols.length,
          'inferred sorts': task.sorts.length,
        }
      : {};
    const engines = this.lanes.map((lane) => lane.statistics());
    return { phases: this.phases, counters, engines, refutedUpTo: task ? this.refutedUpTo(task) : 0 };
  }
}
