// How long lanes sleep, so that easy problems are over before the others have opened.
import { literalCount } from '../../logic/clause';
import type { Task } from '../../prepare/task';
import type { Uses } from '../../prepare/techniques';

export interface Waits {
  /** Lanes of little promise start only when this much work has gone by without progress. */
  readonly stall: number;
  /** What it takes to flatten the clauses and climb a few sizes. Even large problems often end there. */
  readonly firstSizes: number;
}

const STALL = 30_000_000;
const FIRST_SIZES_PER_LITERAL = 2000;

export function waitsFor({ clauses }: Task, uses: Uses): Waits {
  if (!uses('thresholds')) return { stall: 0, firstSizes: 0 };
  return { stall: STALL, firstSizes: FIRST_SIZES_PER_LITERAL * literalCount(clauses) };
}
