/**
 * Effort is counted in units of work and never in time, so that a run can be repeated exactly.
 * A unit takes about 10 ns on a current core. Whoever works lowers `left`, and may overdraw it a little.
 */
export interface Budget {
  left: number;
}

/** A computation that yields whenever its budget is spent. */
export type Resumable<T> = Generator<void, T, void>;

/** A part of the search has reached its share of memory, or would. */
export class OutOfMemory extends Error {}

/** Includes the ways in which V8 refuses an allocation. */
export function isOutOfMemory(error: unknown): error is Error {
  const refusal = /allocat|Invalid (typed array|array|string) length|maximum size/i;
  return error instanceof OutOfMemory || (error instanceof RangeError && refusal.test(error.message));
}
