// Which engines run, on which sizes, and with what share of the work.
import { MaceEngine } from '../engines/mace/mace';
import type { Task } from '../prepare/task';
import { loadCadical } from '../sat/cadical';
import type { LaneSpec } from './lane';
import { Planner } from './planner';
import { climbing } from './routes';
import type { Settings } from './settings';

export function portfolio(task: Task, settings: Settings): LaneSpec[] {
  return [
    {
      name: 'mace',
      route: climbing(new Planner(task, settings)),
      share: 1,
      open: async (context) => new MaceEngine(context, await loadCadical()),
    },
  ];
}
