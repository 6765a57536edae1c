// The way of a problem on one thread: prepare, search, repair, check.
import type { Refutation } from '../engines/engine';
import { MemoryPool } from '../logic/budget';
import { findFlaw } from '../logic/check';
import { hasConjecture, type Problem } from '../logic/formula';
import { type Prepared, prepare } from '../prepare/prepare';
import type { Task } from '../prepare/task';
import { allBut } from '../prepare/techniques';
import type { Seat } from './job';
import { Lane } from './lane';
import { planMemory } from './memory';
import type { Outcome, Progress, Statistics } from './outcome';
import { covers, Planner } from './planner';
import { lanesOfThread, portfolio } from './portfolio';
import { type Ending, type Exchange, interleave } from './scheduler';
import type { Settings } from './settings';

export interface Reporter extends Exchange {
  progress(progress: Progress): void;
}

const MAX_REPORTED_SIZES = 1000;

const SILENT: Reporter = { progress: () => {}, share: () => {}, poll: () => [] };

export class Search {
  private readonly phases: Record<string, number> = {};
  private readonly refutations: Refutation[] = [];
  private lanes: readonly Lane[] = [];
  private task: Task | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly reporter: Reporter = SILENT,
    private readonly seat: Seat = { thread: 0, threads: 1, engineBytes: planMemory(settings).engineBytes },
  ) {}

  timed<T>(phase: string, action: () => T): T {
    const started = performance.now();
    const result = action();
    this.phases[phase] = (performance.now() - started) / 1000;
    return result;
  }

  async run(problem: Problem): Promise<Outcome> {
    const { settings, reporter } = this;
    const uses = allBut(settings.disable);
    const prepared = this.timed('preparing', () => prepare(problem, uses));
    const { task } = prepared;
    this.task = task;
    const { thread, threads, engineBytes } = this.seat;
    const specs = lanesOfThread(portfolio(task, settings, threads), thread, threads);
    const memory = new MemoryPool(engineBytes);
    const context = {
      task,
      uses,
      seed: settings.seed,
      variant: { choice: settings.cellChoice, split: settings.cellSplit },
    };
    this.lanes = specs.map(
      (spec) =>
        new Lane(
          spec,
          { ...context, memory: memory.account(spec.name === 'sem' ? 'arrays' : 'solver') },
          reporter.progress,
        ),
    );
    try {
      return this.conclude(problem, prepared, await interleave(this.lanes, this.refutations, reporter));
    } finally {
      for (const lane of this.lanes) lane.close();
    }
  }

  private conclude(problem: Problem, prepared: Prepared, ending: Ending): Outcome {
    if (ending.kind === 'dropped')
      return { status: ending.memory ? 'MemoryOut' : 'GaveUp', reason: ending.reason };
    const { engine } = ending;
    if (ending.kind === 'model') {
      const model = this.timed('repairing', () => prepared.repair(ending.model, this.settings.minSize));
      const flaw = this.timed('checking', () => findFlaw(problem, model));
      if (flaw)
        return {
          status: 'Error',
          engine,
          reason: `the model of ${engine} fails its check: ${JSON.stringify(flaw)}`,
        };
      const sizes = Object.fromEntries(
        problem.signature.sorts.map((name, sort) => [name, model.sizes[sort]]),
      );
      return { status: hasConjecture(problem) ? 'CounterSatisfiable' : 'Satisfiable', engine, model, sizes };
    }
    if (ending.kind === 'no-finite-model')
      return { status: 'GaveUp', engine, reason: 'there is no finite model' };
    // The user's range of sizes proves nothing, unless its refutations happen to cover all others too.
    const unrestricted = new Planner(prepared.task, { minSize: 1, maxSize: Infinity });
    if (ending.kind === 'no-model' || !unrestricted.next(this.refutations)) {
      return { status: hasConjecture(problem) ? 'Theorem' : 'Unsatisfiable', engine };
    }
    const { minSize, maxSize } = this.settings;
    const sizes = minSize === maxSize ? `size ${minSize}` : `sizes ${minSize} to ${maxSize}`;
    return {
      status: 'GaveUp',
      engine,
      reason: `no model: ${maxSize === Infinity ? `all sizes from ${minSize}` : sizes} refuted`,
    };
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
