// Which engines run, on which sizes, and with what share of the work. Only structure decides.

import { cheapest, range } from '../../base/collections';
import { eprLanes } from '../../engines/epr/offers';
import type { Preparation } from '../../prepare/prepare';
import type { LaneSpec, PortfolioInput } from './lane';
import { SizedLanes } from './sized-lanes';

/** Lanes of little promise start only when this much work has gone by without progress. */
const PATIENCE = 20_000_000;

/** The lanes, most promising first. Spare threads get further leaping lanes. */
export function portfolio(plan: PortfolioInput, { main, separated }: Preparation): LaneSpec[] {
  const { settings, uses, threads } = plan;
  const { strategy } = settings;
  const patience = uses('thresholds') ? PATIENCE : 0;
  const decisions =
    strategy === 'auto' || strategy === 'epr'
      ? eprLanes(plan, main, strategy === 'auto' ? patience / 8 : 0)
      : [];
  // The other engines cannot name their instances.
  if (settings.instances && main.task.clauses.some(({ sorts }) => sorts.length > 0)) return decisions;
  const sized = new SizedLanes(plan, main, patience);
  const lanes =
    strategy === 'epr' ? [...decisions, ...sized.climbers()] : [...sized.climbers(), ...decisions];
  if (settings.smallest) return lanes;
  lanes.push(...sized.byTotalSize(), ...(separated ? sized.jumpers(separated) : []));
  for (let phase = 0; uses('leaps') && (phase === 0 || lanes.length < threads); phase++)
    lanes.push(...sized.leapers(phase));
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
