// Chooses the sizes to try next: the cheapest that no refutation covers.
//
// A candidate has a size for each declared sort, and each inferred sort has that size or its cap. A
// monotone sort may stay smaller, as a model could be grown afterwards. When a refutation
// covers a candidate, any larger uncovered one must exceed it in one of the sorts where it is finite.
// Each declared sort that could be the one gives a successor. The monotone sorts together give just
// one, as growing the wrong one of them loses no model. If no candidate is left, there is no model
// within the range. An engine that covers all smaller sizes in each call may treat every sort as monotone.

import type { Budget } from '../../base/budget';
import { cheapest, sum } from '../../base/collections';
import type { Refutation } from '../../engines/engine';
import type { Sizes, Task } from '../../prepare/task';
import { groundSizeEstimate } from '../estimates';

export interface SizeRange {
  readonly minSize: number;
  readonly maxSize: number;
}

/** Which sorts grow by themselves, when a refutation blames them. With none, candidates come in order of total size. */
export type FreeSorts = 'none' | 'monotone' | 'all';

interface Shape {
  /** By declared sort. */
  readonly declared: readonly number[];
  /** By inferred sort: a further cap. */
  readonly own: readonly number[];
}

interface Candidate extends Shape {
  readonly sizes: Sizes;
  readonly cost: number;
  readonly depth: number;
}

/** Monotone sorts grow together, and by more than one element, for as long as the cost stays below these. */
const TRIVIAL_COST = 20_000;
const COST_GROWTH = 1.4;
const WORK_PER_SORT = 15;

export function covers({ least, most }: Refutation, sizes: Sizes): boolean {
  return sizes.every((size, sort) => least[sort] <= size && size <= most[sort]);
}

export class SizeFrontier {
  private readonly frontier = new Set<Candidate>();
  private readonly seen = new Set<string>();
  private readonly ceilings: readonly number[];
  private readonly costOf: (sizes: Sizes) => number;

  constructor(
    private readonly task: Task,
    { minSize, maxSize }: SizeRange,
    private readonly free: FreeSorts = 'none',
  ) {
    const { sorts, limits } = task;
    this.costOf = free === 'none' ? () => 0 : groundSizeEstimate(task);
    this.ceilings = limits.map((limit) => Math.min(maxSize, Math.max(limit, minSize)));
    const declared = limits.map(() => minSize);
    for (const { parent, pinned } of sorts) declared[parent] = Math.max(declared[parent], pinned);
    const isFree = ({ monotone }: Task['sorts'][number]): boolean =>
      free === 'all' || (free === 'monotone' && monotone);
    const tied = new Set(sorts.filter((sort) => !isFree(sort)).map(({ parent }) => parent));
    for (const { parent } of sorts)
      if (!tied.has(parent)) declared[parent] = Math.max(declared[parent], this.ceilings[parent]);
    this.offer(
      {
        declared,
        own: sorts.map((sort) =>
          isFree(sort) ? Math.max(sort.monotone ? 1 : minSize, sort.pinned) : Infinity,
        ),
      },
      0,
    );
  }

  private offer(shape: Shape, depth: number): void {
    const key = `${shape.declared} ${shape.own}`;
    if (this.seen.has(key) || shape.declared.some((size, parent) => size > this.ceilings[parent])) return;
    this.seen.add(key);
    const sizes = this.sizesOf(shape);
    this.frontier.add({
      ...shape,
      sizes,
      depth,
      cost: this.free === 'none' ? sum(shape.declared) : this.costOf(sizes),
    });
  }

  private sizesOf({ declared, own }: Shape): Sizes {
    const { sorts } = this.task;
    // A sort that is not monotone is as large as any other part of its declared sort.
    const widest = declared.map(() => 1);
    for (const [sort, { parent }] of sorts.entries()) widest[parent] = Math.max(widest[parent], own[sort]);
    return sorts.map(({ parent, cap, monotone }, sort) =>
      Math.min(declared[parent], cap, monotone ? own[sort] : widest[parent]),
    );
  }

  /** The same sizes are returned until a refutation covers them. With many sorts, finding them can outlast the budget. */
  next(refutations: readonly Refutation[], budget: Budget): Sizes | 'exhausted' | 'busy' {
    const { length } = this.task.sorts;
    for (;;) {
      const candidate = cheapest(this.frontier, ({ cost }) => cost);
      if (!candidate) return 'exhausted';
      const obstacles = ({ most }: Refutation): number[] =>
        [...most.keys()].filter((sort) => most[sort] < this.task.sorts[sort].cap);
      const refutation = cheapest(
        refutations.filter((other) => covers(other, candidate.sizes)),
        (other) => obstacles(other).length,
      );
      if (!refutation) return candidate.sizes;
      this.frontier.delete(candidate);
      const shapes = this.successors(candidate, obstacles(refutation), refutation.most);
      for (const shape of shapes) this.offer(shape, candidate.depth + 1);
      budget.left -=
        this.frontier.size + length * (refutations.length / 4 + WORK_PER_SORT * (1 + shapes.length));
      if (budget.left <= 0) return 'busy';
    }
  }

  /** The next sizes with every sort larger by `leap`, as far as it can grow; nothing if none can. */
  beyond(leap: number): Sizes | undefined {
    const candidate = cheapest(this.frontier, ({ cost }) => cost);
    if (!candidate) return undefined;
    const declared = candidate.declared.map((size, parent) => Math.min(size + leap, this.ceilings[parent]));
    const sizes = this.sizesOf({ declared, own: candidate.own.map((size) => size + leap) });
    return sizes.some((size, sort) => size !== candidate.sizes[sort]) ? sizes : undefined;
  }

  private successors(candidate: Candidate, obstacles: readonly number[], most: Sizes): Shape[] {
    const { declared, own } = candidate;
    const needed = new Map<number, number>();
    const growable: number[] = [];
    for (const sort of obstacles) {
      const { parent } = this.task.sorts[sort];
      if (most[sort] < declared[parent]) growable.push(sort);
      else needed.set(parent, Math.min(needed.get(parent) ?? Infinity, most[sort] + 1));
    }
    const shapes = [...needed].map(
      ([parent, size]): Shape => ({ declared: declared.with(parent, size), own }),
    );
    return growable.length === 0
      ? shapes
      : [{ declared, own: this.grow(candidate, growable, most) }, ...shapes];
  }

  /** Takes turns between the cheapest sort and the smallest, so that none is starved. */
  private grow(
    { declared, own: before, cost, depth }: Candidate,
    growable: readonly number[],
    most: Sizes,
  ): number[] {
    const own = [...before];
    const costWith = (sort: number, size: number): number =>
      this.costOf(this.sizesOf({ declared, own: own.with(sort, size) }));
    const ranks = new Map(
      growable.map((sort) => [sort, depth % 2 === 0 ? costWith(sort, most[sort] + 1) : own[sort]]),
    );
    let order = growable.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
    const allowance = Math.max(TRIVIAL_COST, COST_GROWTH * cost);
    // Among many sorts a core blames bystanders, and those that have grown already are the dearest to grow.
    if (this.free === 'all') order = order.filter((sort) => before[sort] <= before[order[0]]);
    for (const sort of order)
      if (sort === order[0] || costWith(sort, most[sort] + 1) <= allowance) own[sort] = most[sort] + 1;
    for (const sort of order)
      while (
        own[sort] > before[sort] &&
        own[sort] + 1 <= 1.3 * before[sort] &&
        costWith(sort, own[sort] + 1) <= allowance
      )
        own[sort]++;
    return own;
  }
}
