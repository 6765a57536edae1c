// All models of given sizes: prepare, list, check.
import type { EngineContext } from '../engines/engine';
import { type MemoryPool, OutOfMemory } from '../logic/budget';
import { findFlaw } from '../logic/check';
import { sum } from '../logic/collections';
import type { Problem } from '../logic/formula';
import { repeatedCheck } from '../logic/repeated-check';
import { namedElements, prepareExactly } from '../prepare/exact';
import type { SatFactory } from '../sat/solver';
import { Canonicity } from './canonical';
import { type Audience, contest, type Entrant } from './contest';
import { listDirectly } from './direct';
import type { Layout } from './layout';
import type { Lister, Listing } from './lister';
import { listBySat } from './propositional';

/** Direct search finishes most small problems before the SAT solver has loaded. */
const HEAD_START = 10_000_000;
/** Comparing with renamed copies recurses over the elements, and lists the cells as objects. */
const MAX_RENAMED_ELEMENTS = 2000;
const BYTES_PER_CELL = 400;

export interface Means extends Pick<EngineContext, 'uses' | 'seed' | 'variant'> {
  readonly strategy: 'auto' | 'mace' | 'sem';
  readonly upToIsomorphism: boolean;
  readonly memory: MemoryPool;
  loadSolver(): Promise<SatFactory>;
}

/** The audience gets each model in the same array. Returns the engine that has finished, if one has. */
export function enumerate(
  problem: Problem,
  layout: Layout,
  means: Means,
  audience: Audience,
): Promise<string | undefined> {
  const { strategy, uses, memory, upToIsomorphism } = means;
  const { sizes } = layout;
  memory.account('arrays').hold(layout.length * BYTES_PER_CELL);
  if (upToIsomorphism && sum(sizes) > MAX_RENAMED_ELEMENTS)
    throw new OutOfMemory(`isomorphism is tested on at most ${MAX_RENAMED_ELEMENTS} elements`);
  const task = prepareExactly(problem, sizes, uses, true);
  const entrant = (name: 'sem' | 'mace', start: (listing: Listing) => Promise<Lister>): Entrant => {
    const budget = { left: 0 };
    const listing = (): Listing => ({
      ...means,
      task,
      layout,
      budget,
      memory: memory.account(name === 'sem' ? 'arrays' : 'solver'),
      canonicity: upToIsomorphism ? new Canonicity(layout, namedElements(problem, sizes), budget) : undefined,
    });
    return {
      name,
      budget,
      handicap: name === 'mace' && uses('thresholds') ? HEAD_START : 0,
      start: () => start(listing()),
    };
  };
  const entrants = [
    entrant('sem', async (listing) => listDirectly(listing)),
    entrant('mace', async (listing) => listBySat(listing, await means.loadSolver())),
  ];

  const current = new Int32Array(layout.length);
  const model = layout.toModel(current);
  const isModel = repeatedCheck(problem, model);
  return contest(
    entrants.filter(({ name }) => strategy === 'auto' || strategy === name),
    {
      pause: audience.pause,
      found(values) {
        current.set(values);
        if (!isModel())
          throw new Error(`a model fails its check: ${JSON.stringify(findFlaw(problem, model))}`);
        return audience.found(current);
      },
    },
  );
}
