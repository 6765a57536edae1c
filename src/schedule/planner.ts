// Chooses the sizes to try next: the cheapest that no refutation covers.
//
// A candidate has a size for each declared sort, and each inferred sort has that size or its cap.
// When a refutation covers a candidate, any larger uncovered one must exceed it in one of the sorts
// where it is finite, so those are the candidate's successors and nothing is missed. If none is left,
// there is no model within the range.
import type { Refutation } from '../engines/engine';
import { cheapest, sum } from '../logic/collections';
import type { Sizes, Task } from '../prepare/task';

export interface SizeRange {
  readonly minSize: number;
  readonly maxSize: number;
}

interface Candidate {
  /** By declared sort. */
  readonly declared: readonly number[];
  readonly sizes: Sizes;
  readonly cost: number;
}

export function covers({ least, most }: Refutation, sizes: Sizes): boolean {
  return sizes.every((size, sort) => least[sort] <= size && size <= most[sort]);
}

export class Planner {
  private readonly frontier = new Set<Candidate>();
  private readonly seen = new Set<string>();
  private readonly ceilings: readonly number[];

  constructor(
    private readonly task: Task,
    { minSize, maxSize }: SizeRange,
  ) {
    this.ceilings = task.limits.map((limit) => Math.min(maxSize, Math.max(limit, minSize)));
    const start = task.limits.map(() => minSize);
    for (const { parent, pinned } of task.sorts) start[parent] = Math.max(start[parent], pinned);
    this.offer(start);
  }

  private offer(declared: readonly number[]): void {
    const key = declared.join();
    if (this.seen.has(key) || declared.some((size, parent) => size > this.ceilings[parent])) return;
    this.seen.add(key);
    this.frontier.add({ declared, sizes: this.sizesOf(declared), cost: sum(declared) });
  }

  private sizesOf(declared: readonly number[]): Sizes {
    return this.task.sorts.map(({ parent, cap }) => Math.min(declared[parent], cap));
  }

  /** The next sizes with every sort larger by `leap`, as far as it can grow; nothing if none can. */
  beyond(leap: number): Sizes | undefined {
    const candidate = cheapest(this.frontier, ({ cost }) => cost);
    const sizes =
      candidate &&
      this.sizesOf(candidate.declared.map((size, parent) => Math.min(size + leap, this.ceilings[parent])));
    return sizes?.some((size, sort) => size !== candidate?.sizes[sort]) ? sizes : undefined;
  }

  /** The same sizes are returned until a refutation covers them. */
  next(refutations: readonly Refutation[]): Sizes | undefined {
    for (;;) {
      const candidate = cheapest(this.frontier, ({ cost }) => cost);
      if (!candidate) return undefined;
      const covering = refutations.filter((refutation) => covers(refutation, candidate.sizes));
      const successors = cheapest(
        covering.map((refutation) => this.successors(candidate, refutation)),
        ({ length }) => length,
      );
      if (!successors) return candidate.sizes;
      this.frontier.delete(candidate);
      for (const declared of successors) this.offer(declared);
    }
  }

  private successors({ declared }: Candidate, { most }: Refutation): (readonly number[])[] {
    const needed = new Map<number, number>();
    for (const [sort, { parent, cap }] of this.task.sorts.entries()) {
      if (most[sort] < cap) needed.set(parent, Math.min(needed.get(parent) ?? Infinity, most[sort] + 1));
    }
    return [...needed].map(([parent, size]) => declared.with(parent, size));
  }
}
