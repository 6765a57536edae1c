// Which engines run, on which sizes, and with what share of the work. Only structure decides.
import type { Engine, EngineContext } from '../engines/engine';
import { MaceEngine } from '../engines/mace/mace';
import { SemEngine } from '../engines/sem/sem';
import { cheapest, range } from '../logic/collections';
import type { Task } from '../prepare/task';
import { loadCadical } from '../sat/cadical';
import type { LaneSpec } from './lane';
import { Planner } from './planner';
import { climbing, leaping } from './routes';
import type { Settings } from './settings';
import { directSearchAdvantage } from './structure';

const ENGINES = {
  mace: async (context: EngineContext): Promise<Engine> => new MaceEngine(context, await loadCadical()),
  sem: async (context: EngineContext): Promise<Engine> => new SemEngine(context),
};

/** Leaping starts only when this much work has gone by without progress. */
const PATIENCE = 30_000_000;
const LEAPING_SHARE = 0.25;

/** The lanes, most promising first. Spare threads get further leaping lanes. */
export function portfolio(task: Task, settings: Settings, threads: number): LaneSpec[] {
  const advantage = directSearchAdvantage(task);
  const shares: [keyof typeof ENGINES, number][] =
    settings.strategy === 'auto'
      ? [
          ['mace', 1],
          ['sem', advantage > 0 ? 0.7 : 0.1],
        ]
      : [[settings.strategy, 1]];
  const lanes = shares.map(
    ([name, share]): LaneSpec => ({
      name,
      share,
      patience: 0,
      route: climbing(new Planner(task, settings)),
      open: ENGINES[name],
    }),
  );
  if (settings.smallest) return lanes;
  for (let phase = 0; phase === 0 || lanes.length < threads; phase++) {
    for (const [name, share] of shares) {
      const route = leaping(new Planner(task, settings), phase);
      lanes.push({
        name,
        share: share * LEAPING_SHARE,
        patience: PATIENCE,
        route,
        open: ENGINES[name],
        variation: phase,
      });
    }
  }
  return lanes;
}

/** Deals the lanes out, each to the thread with the least share so far. */
export function lanesOfThread(lanes: readonly LaneSpec[], thread: number, threads: number): LaneSpec[] {
  const loads = range(threads).map(() => 0);
  return lanes.filter(({ share }) => {
    const lightest = cheapest(loads.keys(), (index) => loads[index]) ?? 0;
    loads[lightest] += share;
    return lightest === thread;
  });
}
