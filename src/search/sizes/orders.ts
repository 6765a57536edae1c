import type { Budget } from '../../base/budget';
import { largest } from '../../base/collections';
import type { Refutation } from '../../engines/engine';
import type { Sizes } from '../../prepare/task';
import { covers, type SizeFrontier } from './frontier';

/** Which sizes a lane tries, and for how long. */
export interface SizeOrder {
  /**
   * `exhausted`: every size within the range is refuted. `idle`: those left are not for this order.
   * `busy`: the budget is spent, so ask again.
   */
  next(
    refutations: readonly Refutation[],
    budget: Budget,
  ): { sizes: Sizes; quota: number } | 'exhausted' | 'idle' | 'busy';
  /** The engine cannot do these sizes. Returns whether there are others to offer. */
  avoid(sizes: Sizes): boolean;
}

/** Smallest sizes first, each until it is decided. */
export function climbing(frontier: SizeFrontier): SizeOrder {
  return {
    next(refutations, budget) {
      const sizes = frontier.next(refutations, budget);
      return typeof sizes === 'string' ? sizes : { sizes, quota: Infinity };
    },
    avoid: () => false,
  };
}

const FIRST_QUOTA = 20_000_000;
/** How far beyond the least open size each round looks. */
const LEAPS = [1, 2, 4, 3, 7, 12];

/**
 * Sizes beyond the least open one, as failure there often says nothing about the next. Each gets a
 * quota of work, which doubles from round to round. Orders with different `phase` take different leaps.
 */
export function leaping(frontier: SizeFrontier, phase = 0): SizeOrder {
  let attempts = 0;
  let ceiling = Infinity;
  const next: SizeOrder['next'] = (refutations, budget) => {
    const least = frontier.next(refutations, budget);
    if (typeof least === 'string') return least;
    for (let tries = 0; tries < LEAPS.length; tries++) {
      const round = Math.floor(attempts / LEAPS.length);
      const sizes = frontier.beyond(LEAPS[(attempts++ + phase) % LEAPS.length] + phase);
      if (
        !sizes ||
        largest(sizes, 1) >= ceiling ||
        refutations.some((refutation) => covers(refutation, sizes))
      )
        continue;
      return { sizes, quota: FIRST_QUOTA * 2 ** round };
    }
    return 'idle';
  };
  const avoid = (sizes: Sizes): boolean => {
    ceiling = largest(sizes, 1);
    return true;
  };
  return { next, avoid };
}
