// Direct search as in SEM and Stork: over table cells, on unflattened ground clauses, with no SAT solver.
import type { Resumable } from '../../base/budget';
import type { Sizes } from '../../prepare/task';
import { type EngineContext, refute, type SizedEngine, type SizedVerdict } from '../engine';
import { Backtracker, type Tally } from './backtracker';
import { Network } from './network';

/** The work for each unit that it takes from its budget: its steps miss the cache more often than it reckons. */
export const DIRECT_PACE = 2;
/** Keeps trivial refutations from running far ahead of the engines that could end them for all sizes. */
const WORK_PER_SIZE = 40_000;

export class SemEngine implements SizedEngine {
  private readonly tally: Tally = { branches: 0, clashes: 0 };
  private terms = 0;

  constructor(private readonly context: EngineContext) {}

  *search(sizes: Sizes): Resumable<SizedVerdict> {
    const { task, budget, memory } = this.context;
    if (task.clauses.some(({ literals }) => literals.length === 0)) return refute(task, sizes, () => false);
    budget.left -= WORK_PER_SIZE;
    const network = new Network(task, sizes, budget, memory);
    yield* network.build();
    this.terms += network.nodeCount;
    const backtracker = new Backtracker(network, this.context, this.tally);
    return (yield* backtracker.search())
      ? { kind: 'model', model: backtracker.readModel() }
      : refute(task, sizes);
  }

  counters(): Record<string, number> {
    return { 'ground terms': this.terms, ...this.tally };
  }

  dispose(): void {}
}
