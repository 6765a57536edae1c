import type { Refutation } from '../engines/engine';
import { largest } from '../logic/collections';
import type { Sizes } from '../prepare/task';
import type { Route } from './lane';
import { covers, type Planner } from './planner';

/** Smallest sizes first, each until it is decided. */
export function climbing(planner: Planner): Route {
  return {
    next(refutations) {
      const sizes = planner.next(refutations);
      return sizes ? { sizes, quota: Infinity } : 'exhausted';
    },
    avoid: () => false,
  };
}

const FIRST_QUOTA = 20_000_000;
/** How far beyond the least open size each round looks. */
const LEAPS = [1, 2, 4, 3, 7, 12];

/**
 * Sizes beyond the least open one, as failure there often says nothing about the next. Each gets a
 * quota of work, which doubles from round to round. Routes with different `phase` take different leaps.
 */
export function leaping(planner: Planner, phase = 0): Route {
  let attempts = 0;
  let ceiling = Infinity;
  const next = (refutations: readonly Refutation[]): ReturnType<Route['next']> => {
    if (!planner.next(refutations)) return 'exhausted';
    for (let tries = 0; tries < LEAPS.length; tries++) {
      const round = Math.floor(attempts / LEAPS.length);
      const sizes = planner.beyond(LEAPS[(attempts++ + phase) % LEAPS.length] + phase);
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
