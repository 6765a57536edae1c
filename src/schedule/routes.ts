import type { Route } from './lane';
import type { Planner } from './planner';

/** Smallest sizes first, each until it is decided. */
export function climbing(planner: Planner): Route {
  return {
    next(refutations) {
      const sizes = planner.next(refutations);
      return sizes && { sizes, quota: Infinity };
    },
    avoid: () => false,
  };
}
