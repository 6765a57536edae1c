import type { Budget, Memory, Resumable } from '../base/budget';
import type { Literal } from '../logic/clause';
import type { RawModel, Sizes, Task } from '../prepare/task';
import type { Uses } from '../prepare/techniques';
import type { Variant } from './variant';

/** No model has, in every sort, a size from `least` to `most`. Infinity includes infinite sorts. */
export interface Refutation {
  readonly least: Sizes;
  readonly most: Sizes;
}

/** How a search at given sizes ends. */
export type Verdict =
  /** `checked`: the evaluator itself has just accepted it against the problem as read. */
  | { readonly kind: 'model'; readonly model: RawModel; readonly checked?: boolean }
  | { readonly kind: 'refuted'; readonly refutation: Refutation }
  | { readonly kind: 'no-finite-model' }
  /** `instances` are ground instances of the task's clauses that have no model. */
  | { readonly kind: 'no-model'; instances?(): Literal[][] }
  | { readonly kind: 'cannot'; readonly reason: string };

export interface Engine {
  /**
   * Searches at these sizes, and yields for "more to do" whenever the budget is spent. A search may be
   * abandoned for a new one at any such point. Throws `OutOfMemory` rather than exceed its share.
   */
  search(sizes: Sizes): Resumable<Verdict>;
  /** Totals for `--stats`. */
  counters(): Record<string, number>;
  dispose(): void;
}

export interface EngineContext {
  readonly task: Task;
  readonly budget: Budget;
  readonly uses: Uses;
  readonly seed: number;
  readonly variant: Variant;
  readonly memory: Memory;
}

/**
 * What follows from finding no model of these sizes. A smaller monotone sort could be grown to its
 * size here. A sort whose size was no `obstacle` might as well be larger.
 */
export function refute(task: Task, sizes: Sizes, obstacle: (sort: number) => boolean = () => true): Verdict {
  const least = sizes.map((size, sort) => (task.sorts[sort].monotone ? 1 : size));
  const most = sizes.map((size, sort) => (obstacle(sort) ? size : Infinity));
  return { kind: 'refuted', refutation: { least, most } };
}
