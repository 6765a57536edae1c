import { ProbeEngine, suitsProbing } from '../engines/probe/probe';

import { asDeclared } from '../prepare/prepare';
import type { LaneSpec, Plan } from './lane';
import { Planner } from './planner';
import { climbing } from './routes';

/** The lane that needs no preparation, if it applies. */
export function probingLane({ problem, settings, uses, loadOracle }: Plan): LaneSpec | undefined {
  if (!['auto', 'lazy'].includes(settings.strategy) || !uses('probing') || !suitsProbing(problem, uses))
    return undefined;
  const prepared = asDeclared(problem);
  return {
    name: 'probe',
    open: async (context) => new ProbeEngine(context, problem, await loadOracle()),
    prepared: () => prepared,
    route: climbing(new Planner(prepared.task, settings)),
    reliance: 'apart',
    memory: 'solver',
    share: 3,
    patience: 0,
    delay: 0,
  };
}
