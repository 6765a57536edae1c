import type { Problem } from '../logic/formula';
import type { Model } from '../logic/model';
import { findBounds } from './bounds';
import { clausify } from './clausify';
import { findCliques } from './cliques';
import { liftModel } from './lift';
import { pinConstants } from './pinning';
import { inferSorts } from './sort-inference';
import type { RawModel, Task } from './task';
import type { Uses } from './techniques';

export interface Prepared {
  readonly task: Task;
  /** Undoes every pass. Each sort of the result has at least `minSize` elements. */
  repair(raw: RawModel, minSize: number): Model;
}

/** The task has a model of given sizes exactly if the problem has one. */
export function prepare(problem: Problem, uses: Uses): Prepared {
  const clauses = clausify(problem, uses);
  const sorted = inferSorts(clauses, uses('sort-inference'));
  const bounds = findBounds(sorted, problem.signature.sorts.length, uses);
  const cliques = uses('pinning') ? findCliques(sorted) : sorted.parents.map(() => []);
  const task: Task = {
    signature: sorted.signature,
    clauses: pinConstants(sorted, cliques),
    sorts: bounds.sorts.map((bound, sort) => ({
      ...bound,
      parent: sorted.parents[sort],
      pinned: cliques[sort].length,
    })),
    limits: bounds.limits,
  };
  const lifting = { task, target: clauses.signature, origins: sorted.origins, cliques };
  return {
    task,
    repair(raw, minSize) {
      const { sizes, tables } = liftModel(lifting, raw, minSize);
      return { sizes, tables: tables.slice(0, problem.signature.symbols.length) };
    },
  };
}
