// All models of given sizes: prepare, list, check.

import { type MemoryPool, OutOfMemory } from '../base/budget';
import { sum } from '../base/collections';
import { findFlaw } from '../check/model';
import { repeatedCheck } from '../check/repeated-check';
import type { EngineContext } from '../engines/engine';
import type { Problem } from '../logic/formula';
import { namedElements, prepareForSizes } from '../prepare/per-size';
import type { SatFactory } from '../sat/solver';
import { type Audience, alternate, type Method } from './alternate';
import { Canonicity } from './canonical';
import { listDirectly } from './direct';
import type { Layout } from './layout';
import type { Lister, Listing } from './lister';
import { listBySat } from './propositional';

/** Direct search finishes most small problems before the SAT solver has loaded. */
const HEAD_START = 10_000_000;
/** Comparing with renamed copies recurses over the elements, and lists the cells as objects. */
const MAX_RENAMED_ELEMENTS = 2000;
const BYTES_PER_CELL = 400;

export interface EnumerationContext extends Pick<EngineContext, 'uses' | 'seed' | 'variant'> {
  readonly strategy: 'auto' | 'mace' | 'sem';
  readonly upToIsomorphism: boolean;
  readonly memory: MemoryPool;
  loadSolver(): Promise<SatFactory>;
}

/** The audience gets each model in the same array. Returns the engine that has finished, if one has. */
export function enumerate(
  problem: Problem,
  layout: Layout,
  context: EnumerationContext,
  audience: Audience,
): Promise<string | undefined> {
  const { strategy, uses, memory, upToIsomorphism } = context;
  const { sizes } = layout;
  memory.account('arrays').hold(layout.length * BYTES_PER_CELL);
  if (upToIsomorphism && sum(sizes) > MAX_RENAMED_ELEMENTS)
    throw new OutOfMemory(`isomorphism is tested on at most ${MAX_RENAMED_ELEMENTS} elements`);
  const task = prepareForSizes(problem, sizes, uses, true);
  const method = (name: 'sem' | 'mace', start: (listing: Listing) => Promise<Lister>): Method => {
    const budget = { left: 0 };
    const listing = (): Listing => ({
      ...context,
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
  const methods = [
    method('sem', async (listing) => listDirectly(listing)),
    method('mace', async (listing) => listBySat(listing, await context.loadSolver())),
  ];

  const current = new Int32Array(layout.length);
  const model = layout.toModel(current);
  const isModel = repeatedCheck(problem, model);
  return alternate(
    methods.filter(({ name }) => strategy === 'auto' || strategy === name),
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
