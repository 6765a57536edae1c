// What the search passes to the check beside a model. None of it is trusted.
import type { Statement } from './formula';
import type { Variable } from './term';

/** By the variables of a statement, an element for some of them. */
export type Witnesses = ReadonlyMap<Statement['variables'], ReadonlyMap<Variable, number>>;

export interface Hints {
  readonly witnesses?: Witnesses;
}
