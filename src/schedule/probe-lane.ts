import { ProbeEngine, suitsProbing } from '../engines/probe/probe';
import type { Problem } from '../logic/formula';
import type { Prepared } from '../prepare/prepare';
import type { LaneSpec, Plan } from './lane';
import { Planner } from './planner';
import { climbing } from './routes';

/** The lane that needs no preparation, if it applies. */
export function probingLane({ problem, settings, uses, loadSolver }: Plan): LaneSpec | undefined {
  if (!['auto', 'lazy'].includes(settings.strategy) || !uses('probing') || !suitsProbing(problem, uses))
    return undefined;
  const prepared = asDeclared(problem);
  return {
    name: 'probe',
    open: async (context) => new ProbeEngine(context, problem, await loadSolver()),
    prepared: () => prepared,
    route: climbing(new Planner(prepared.task, settings)),
    reliance: 'apart',
    memory: 'solver',
    share: 3,
    patience: 0,
    delay: 0,
  };
}

/** The problem's own sorts, with nothing known about them and nothing to repair. */
function asDeclared({ signature }: Problem): Prepared {
  const sorts = signature.sorts.map((_, parent) => ({ parent, pinned: 0, cap: Infinity, monotone: false }));
  return {
    task: { signature, clauses: [], sorts, limits: sorts.map(() => Infinity) },
    repairWork: () => 0,
    repair: ({ sizes, tables }) => ({
      model: { sizes, tables: tables.filter((table) => table !== undefined) },
    }),
  };
}
