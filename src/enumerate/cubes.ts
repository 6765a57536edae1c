// Splits a count into cubes, such that every model that is wanted lies in exactly one.
//
// A cube is split over the values of one cell. Only values that propagation refutes are left out, and, up to
// isomorphism, cubes that a renaming makes smaller, as they hold no canonical form. Shards on different
// machines have to agree, so nothing here depends on the options of the search or on the memory at hand.
import { MemoryPool, OutOfMemory, type Resumable } from '../base/budget';
import { cheapest } from '../base/collections';
import { hashInts } from '../base/tuple-set';
import type { Problem } from '../logic/formula';
import { namedElements, prepareForSizes } from '../prepare/per-size';
import { allBut } from '../prepare/techniques';
import { Canonicity } from './canonical';
import { openBacktracker } from './direct';
import type { Layout } from './layout';
import type { Cube } from './lister';

const CUBES = 2000;
const MAX_WORK = 100_000_000;
const MAX_BYTES = 2 ** 29;
const SLICE = 1_000_000;

interface Leaf {
  readonly cube: Cube;
  /** The logarithm of how many tables propagation leaves in it. */
  readonly freedom: number;
  readonly branches: Cube;
}

export function* splitIntoCubes(
  problem: Problem,
  layout: Layout,
  upToIsomorphism: boolean,
  wanted = CUBES,
): Resumable<Cube[]> {
  const budget = { left: SLICE };
  let spent = 0;
  function* pause(): Resumable<void> {
    if (budget.left > 0) return;
    spent += SLICE - budget.left;
    budget.left = SLICE;
    yield;
  }
  const uses = allBut([]);
  const { sizes } = layout;
  const leaves = new Set<Leaf>();
  try {
    const opening = openBacktracker({
      task: prepareForSizes(problem, sizes, uses, true),
      canonicity: upToIsomorphism ? new Canonicity(layout, namedElements(problem, sizes), budget) : undefined,
      memory: new MemoryPool(MAX_BYTES).account('arrays'),
      variant: { choice: 'fewest', split: 'all' },
      ...{ layout, budget, uses, seed: 0 },
    });
    let opened = opening.next();
    for (; !opened.done; opened = opening.next()) yield* pause();
    const backtracker = opened.value;
    const grow = (cube: Cube): unknown =>
      backtracker?.assume(cube) &&
      leaves.add({ cube, freedom: backtracker.freedom(), branches: backtracker.branches() });
    for (grow([]); leaves.size < wanted && spent < MAX_WORK; yield* pause()) {
      const largest = cheapest(leaves, ({ freedom }) => -freedom);
      if (!largest?.branches.length) break;
      leaves.delete(largest);
      for (const choice of largest.branches) grow([...largest.cube, choice]);
    }
  } catch (error) {
    // Only the fixed allowance, which every shard meets at the same point.
    if (!(error instanceof OutOfMemory)) throw error;
    return [[]];
  }
  // Shuffled, any stretch of them is a fair sample: for shards, and for the time left.
  return [...leaves]
    .map(({ cube }, index) => ({ cube, rank: hashInts(1, [index, index], 0, 2) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ cube }) => cube);
}
