import { hashInts } from './tuple-set';

/** A whole number from 0 up to, but without, the bound. */
export type Random = (bound: number) => number;

export function seeded(seed: number): Random {
  let calls = 0;
  return (bound) => (hashInts(seed, [calls++, seed, 1], 0, 3) >>> 0) % bound;
}
