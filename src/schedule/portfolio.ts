// Which engines run, on which sizes, and with what share of the work. Only structure decides.

import type { Engine, EngineContext } from '../engines/engine';
import { LazyEngine } from '../engines/mace/lazy';
import { MaceEngine } from '../engines/mace/mace';
import { ProbeEngine, suitsProbing } from '../engines/probe/probe';
import { SemEngine } from '../engines/sem/sem';
import { cheapest, once, range } from '../logic/collections';
import type { Problem } from '../logic/formula';
import type { Preparation, Prepared } from '../prepare/prepare';
import type { Task } from '../prepare/task';
import type { Uses } from '../prepare/techniques';
import type { SatFactory } from '../sat/solver';
import { eprLanes } from './epr-lanes';
import type { LaneSpec } from './lane';
import { Planner } from './planner';
import { climbing, leaping } from './routes';
import type { Settings } from './settings';
import { directSearchAdvantage } from './structure';

type Method = 'mace' | 'lazy' | 'sem';

/** In `auto`, direct search runs alone for this much work: it decides easy problems before the SAT solver has loaded. */
const HEAD_START = 600_000;
/** Lanes of little promise start only when this much work has gone by without progress. */
const PATIENCE = 20_000_000;
const FEW_SORTS = 3;
const LEAPING_SHARE = 0.25;
/** Climbing this many sizes is so slow that guessing constants apart is the better bet. */
const LONG_JUMP = 40;

export interface Plan {
  readonly problem: Problem;

  readonly settings: Settings;
  readonly uses: Uses;
  readonly threads: number;
  loadSolver(): Promise<SatFactory>;
}

function sharesOf(task: Task, { strategy }: Settings): [Method, number][] {
  // Whatever else applies, grounding up to the bounds is what decides small and ground problems.
  if (strategy === 'epr') return [['mace', 1]];
  if (strategy !== 'auto') return [[strategy, 1]];
  const direct = directSearchAdvantage(task) > 0;
  return [
    ['mace', 1],
    ['sem', direct ? 1.5 : 0.1],
    ['lazy', direct ? 0.05 : 0.2],
  ];
}

/** The lanes, most promising first. Spare threads get further leaping lanes. */
export function portfolio(plan: Plan, preparation: Preparation): LaneSpec[] {
  const { settings, uses, threads, loadSolver } = plan;
  const { main, separated } = preparation;
  const { strategy, smallest } = settings;
  const patience = uses('thresholds') ? PATIENCE : 0;
  const opener =
    (method: Method) =>
    async (context: EngineContext): Promise<Engine> => {
      if (method === 'sem') return new SemEngine(context);
      return new (method === 'mace' ? MaceEngine : LazyEngine)(context, await loadSolver());
    };
  // Direct search does not say which sorts were too small, so they all grow together.
  const planner = (task: Task, method: Method): Planner =>
    new Planner(task, settings, method !== 'sem' && !smallest && uses('own-sizes'));
  const common = (
    method: Method,
  ): Pick<LaneSpec, 'name' | 'open' | 'delay' | 'prepared' | 'reliance' | 'memory'> => ({
    name: method,
    open: opener(method),
    delay: strategy === 'auto' && method !== 'sem' && uses('thresholds') ? HEAD_START : 0,
    prepared: () => main,
    // With many sorts, a refutation that blames them all would send the other engines down every path.
    reliance:
      strategy === 'auto' && method === 'sem' && main.task.limits.length > FEW_SORTS ? 'guessing' : 'shared',
    memory: method === 'sem' ? 'arrays' : 'solver',
  });

  const shares = sharesOf(main.task, settings);
  const lanes = shares.map(
    ([method, share]): LaneSpec => ({
      ...common(method),
      share,
      patience: strategy === 'auto' && method === 'lazy' ? patience : 0,
      route: climbing(planner(main.task, method)),
    }),
  );
  if (strategy === 'auto' || strategy === 'epr') {
    const decisions = eprLanes(plan, main, strategy === 'auto' ? patience / 8 : 0);
    if (settings.instances && !main.task.clauses.every(({ sorts }) => sorts.length === 0)) return decisions;
    lanes.unshift(...(strategy === 'epr' ? decisions : []));
    lanes.push(...(strategy === 'auto' ? decisions : []));
  }
  if (smallest) return lanes;
  // Among several sorts that are not monotone, ground size is a poor guide, so total size gets a lane too.
  const rigid = new Set(main.task.sorts.filter(({ monotone }) => !monotone).map(({ parent }) => parent));
  if (rigid.size > 1 && shares[0][0] !== 'sem' && uses('own-sizes')) {
    lanes.push({
      ...common(shares[0][0]),
      share: 3,
      patience: 0,
      route: climbing(new Planner(main.task, settings)),
    });
  }
  if (separated) {
    const task = {
      ...main.task,
      sorts: main.task.sorts.map((sort, i) => ({ ...sort, pinned: separated.pinned[i] })),
    };
    const reliance = separated.exact ? 'contributing' : 'guessing';
    const prepared = once(separated.prepare);
    const isLongJump = separated.pinned.some(
      (count, sort) => count > main.task.sorts[sort].pinned + LONG_JUMP,
    );
    const [share, delay] = isLongJump ? [8, patience / 2] : [0.4, 1.5 * patience];
    // With all constants apart the tables are large and sparse, which also suits lazy instantiation.
    const methods: [Method, number][] =
      strategy === 'auto'
        ? [
            ['mace', share],
            ['lazy', 0.3],
          ]
        : [[shares[0][0], share]];
    for (const [method, own] of methods) {
      lanes.push({
        ...common(method),
        prepared,
        reliance,
        share: own,
        patience: 0,
        delay,
        route: climbing(planner(task, method)),
      });
    }
  }
  for (let phase = 0; uses('leaps') && (phase === 0 || lanes.length < threads); phase++) {
    for (const [method, share] of shares.filter(([, own]) => own >= 1 || phase > 0)) {
      const route = leaping(planner(main.task, method), phase);
      lanes.push({
        ...common(method),
        share: share * LEAPING_SHARE,
        patience,
        route,
        variation: phase,
      });
    }
  }
  return lanes;
}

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
    repair: ({ sizes, tables }) => ({
      model: { sizes, tables: tables.filter((table) => table !== undefined) },
    }),
  };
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
