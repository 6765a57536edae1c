import type { EngineContext } from '../engines/engine';
import type { Canonicity } from './canonical';
import type { Layout } from './layout';

/** Yields each model once, in an array that it may reuse, and nothing whenever its budget is spent. */
export type Lister = Generator<Int32Array | undefined, void, void>;

export interface Listing extends EngineContext {
  readonly layout: Layout;
  /** There if only canonical forms are wanted. */
  readonly canonicity: Canonicity | undefined;
}

/** The steps of a computation, as a lister's pauses. */
export function* pausing<T>(steps: Generator<void, T, void>): Generator<undefined, T, void> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    yield undefined;
  }
}
