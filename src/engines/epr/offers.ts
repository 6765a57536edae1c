// The lanes that decide function-free clauses without going through sizes.

import { largest, once, sum } from '../../base/collections';
import { isFunctionFree } from '../../logic/clause';
import { type Prepared, prepare } from '../../prepare/prepare';
import type { Task } from '../../prepare/task';
import type { Technique } from '../../prepare/techniques';
import type { LaneSpec, PortfolioInput, SizeOrder } from '../../search/portfolio/lane';
import type { Engine, EngineContext } from '../engine';
import { Chaining } from './chaining';
import { CongruenceEngine } from './congruence';
import { EprEngine } from './epr';
import { Instantiation } from './instantiation';
import { Reach } from './reach';
import { constantsOf } from './relational';

/** With functions, chaining can only refute. That is worth a try if this part of the clauses has none, */
const MOSTLY = 0.5;
/** and if some predicate has so many arguments that grounding will not get far. */
const HIGH_ARITY = 6;
const OPENING_WORK_PER_LITERAL = 200;
const MAX_REPAIR_WORK = 5_000_000;

export function eprLanes(plan: PortfolioInput, main: Prepared, delay: number): LaneSpec[] {
  const { problem, settings, uses, loadSolver } = plan;
  const { clauses, sorts, signature } = main.task;
  const free = clauses.filter(isFunctionFree);
  const isWhole = free.length === clauses.length;
  const isGround = clauses.every((clause) => clause.sorts.length === 0);
  if (isGround && !isWhole) return uses('congruence') ? congruenceLane(plan, main, delay) : [];
  const isWide = signature.symbols.some(
    ({ kind, args }) => kind === 'predicate' && args.length >= HIGH_ARITY,
  );
  if (!isWhole && settings.strategy !== 'epr' && !(isWide && free.length >= MOSTLY * clauses.length))
    return [];

  // These engines give each sort a size of its own, which only monotone sorts can have within one parent.
  const allMonotone = sorts.every(({ monotone }) => monotone);
  if (settings.smallest || (settings.minSize > 1 && !allMonotone)) return [];
  const sizesOf = (task: Task): number[] => constantsOf(task).map(({ length }) => length);
  const prepared = once(() => {
    const without = (...unfit: Technique[]): Prepared =>
      prepare(problem, (technique) => !unfit.includes(technique) && uses(technique)).main;
    const split: Technique[] = allMonotone ? [] : ['sort-inference'];
    const first = allMonotone ? main : without(...split);
    // Their models have an element for each constant, far more than elimination has reckoned with.
    return !isWhole || first.repairWork(sizesOf(first.task)) <= MAX_REPAIR_WORK
      ? first
      : without(...split, 'blocked-clauses', 'predicate-elimination');
  });
  const route: SizeOrder = {
    next() {
      const { task } = prepared();
      const sizes = sizesOf(task);
      const fits =
        largest(sizes, 1) <= settings.maxSize &&
        (settings.minSize === 1 || task.sorts.every(({ monotone }) => monotone));
      return fits ? { sizes, quota: Infinity } : 'idle';
    },
    avoid: () => false,
  };
  const instantiate = async (context: EngineContext): Promise<Engine> => {
    const createSolver = await loadSolver();
    return new EprEngine(
      context,
      ({ clauses: own }) =>
        new Instantiation(own, context, createSolver({ seed: context.seed, phase: false })),
    );
  };
  const reach = async (context: EngineContext): Promise<Engine> => {
    const createSolver = await loadSolver();
    return new EprEngine(
      context,
      (relational) =>
        new Reach(
          relational,
          context,
          createSolver({ seed: context.seed, phase: false }),
          settings.instances === true,
        ),
    );
  };
  const chain = async (context: EngineContext): Promise<Engine> =>
    new EprEngine(context, ({ clauses: own }) => new Chaining(own, context));

  const horn = free.filter(({ literals }) => literals.filter(({ positive }) => positive).length <= 1).length;
  // Opening them cannot be sliced, so they wait until as much work has failed elsewhere.
  const opening = OPENING_WORK_PER_LITERAL * sum(clauses.map(({ literals }) => literals.length));
  const common = {
    name: 'epr',
    prepared,
    route,
    reliance: 'apart',
    patience: 0,
    delay: delay && Math.max(delay, opening),
  } as const;
  const lanes: LaneSpec[] = [];
  if (uses('chaining'))
    lanes.push({
      ...common,
      open: chain,
      memory: 'arrays',
      share: horn >= 0.85 * free.length && isWide ? 3 : 0.2,
    });
  if (uses('instance-generation') && (isWhole || settings.strategy === 'epr'))
    lanes.push({ ...common, open: instantiate, memory: 'solver', share: 1.5 });
  if (uses('reachability') && isWhole)
    lanes.push({ ...common, open: reach, memory: 'solver', share: isWide ? 0.3 : 3 });
  return lanes;
}

/** Its model has at most one element for each term, which is the cap of the sort. */
function congruenceLane({ settings, loadSolver }: PortfolioInput, main: Prepared, delay: number): LaneSpec[] {
  const sizes = main.task.sorts.map(({ cap }) => cap);
  if (settings.smallest || largest(sizes, 1) > settings.maxSize) return [];
  // Clauses that were ground only after elimination can have sorts that must not be padded.
  if (!main.task.sorts.every(({ monotone }) => monotone) || main.repairWork(sizes) > MAX_REPAIR_WORK)
    return [];
  const open = async (context: EngineContext): Promise<Engine> =>
    new CongruenceEngine(context, (await loadSolver())({ seed: context.seed, phase: false }));
  const route: SizeOrder = { next: () => ({ sizes, quota: Infinity }), avoid: () => false };
  return [
    {
      name: 'epr',
      prepared: () => main,
      route,
      open,
      reliance: 'apart',
      memory: 'solver',
      share: 3,
      patience: 0,
      delay,
    },
  ];
}
