import { ExhaustiveEngine, suitsExhaustiveSearch } from '../../engines/exhaustive/exhaustive';

import { asDeclared } from '../../prepare/prepare';
import { SizeFrontier } from '../sizes/frontier';
import { climbing } from '../sizes/orders';
import type { LaneSpec, PortfolioInput } from './lane';

/** The lane that needs no preparation, if it applies. */
export function exhaustiveLane({
  problem,
  settings,
  uses,
  loadOracle,
}: PortfolioInput): LaneSpec | undefined {
  if (
    !['auto', 'lazy'].includes(settings.strategy) ||
    !uses('probing') ||
    !suitsExhaustiveSearch(problem, uses)
  )
    return undefined;
  const prepared = asDeclared(problem);
  return {
    name: 'probe',
    open: async (context) => new ExhaustiveEngine(context, problem, await loadOracle()),
    prepared: () => prepared,
    route: climbing(new SizeFrontier(prepared.task, settings)),
    reliance: 'apart',
    memory: 'solver',
    share: 3,
    patience: 0,
    delay: 0,
  };
}
