// Sort inference as a pass, with what can be known about the size of each sort.
import type { ClauseSet } from '../logic/clause';
import { type Bounds, findBounds } from './bounds';
import { liftModel } from './lift';
import { analyseGrowth } from './monotonicity';
import type { PassOptions, Step } from './pass';
import { inferSorts, type Sorted } from './sort-inference';

export type Bounded = Sorted & Bounds;

export function splitSorts(input: ClauseSet, { uses, minSize }: PassOptions): Step<Bounded> {
  const sorted = inferSorts(input, uses('sort-inference'));
  const { signature, parents, origins } = sorted;
  const growth = analyseGrowth(sorted.clauses, parents.length, uses('predicate-extension'));
  const extensions = growth.map(({ extension }) => extension);
  const lifting = { signature, parents, origins, target: input.signature, extensions };
  return {
    result: { ...sorted, ...findBounds(sorted, growth, input.signature.sorts.length, uses) },
    undo: (solution) => liftModel(lifting, solution, minSize),
  };
}
