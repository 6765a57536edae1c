// When each of the methods for function-free and for ground clauses is worth a try.
import { paidOnce } from '../../base/budget';
import { largest } from '../../base/collections';
import { isEquation, isFunctionFree, literalCount } from '../../logic/clause';
import { type Prepared, prepare } from '../../prepare/prepare';
import type { Technique } from '../../prepare/techniques';
import type { SatSolver } from '../../sat/solver';
import type { Offer, Situation } from '../decider';
import type { EngineContext } from '../engine';
import { Chaining } from './chaining';
import { CongruenceEngine } from './congruence';
import { EprEngine, type Method } from './epr';
import { Instantiation } from './instantiation';
import { Reach } from './reach';
import { herbrandSizes, type Relational } from './relational';

/** With functions, chaining can only refute. That is worth a try if this part of the clauses has none, */
const MOSTLY = 0.5;
/** and if some predicate has so many arguments that grounding will not get far. */
const HIGH_ARITY = 6;
const MOSTLY_HORN = 0.85;
/** Equality among the constants takes axioms for every argument, while it makes a small model likely. */
const [OPENING_WORK_PER_LITERAL, WITH_EQUALITY] = [300, 3000];
const PREPARING_WORK_PER_LITERAL = 1500;
const MAX_REPAIR_WORK = 5_000_000;

type MethodMaker = (relational: Relational, context: EngineContext, createSolver: () => SatSolver) => Method;

export function offers(situation: Situation): Offer[] {
  const { main, uses, minSize, maxSize, isChosen } = situation;
  if (!main || situation.smallest) return [];
  const { clauses, signature } = main.task;
  const free = clauses.filter(isFunctionFree);
  const isWhole = free.length === clauses.length;
  if (!isWhole && clauses.every((clause) => clause.sorts.length === 0))
    return congruenceOffers(situation, main);
  const isWide = signature.symbols.some(
    ({ kind, args }) => kind === 'predicate' && args.length >= HIGH_ARITY,
  );
  if (!isWhole && !isChosen && !(isWide && free.length >= MOSTLY * clauses.length)) return [];
  if (minSize > 1 && !isMonotone(main)) return [];

  const literals = literalCount(clauses);
  const preparingWork = isMonotone(main) ? 0 : PREPARING_WORK_PER_LITERAL * literals;
  const prepared = paidOnce(preparingWork, () => prepareForHerbrand(situation, main, isWhole));
  const hasEquality = free.some((clause) => clause.literals.some((own) => own.positive && isEquation(own)));
  const openingWork = preparingWork + (hasEquality ? WITH_EQUALITY : OPENING_WORK_PER_LITERAL) * literals;
  const offer = (share: number, memory: Offer['memory'], make: MethodMaker): Offer => ({
    share,
    memory,
    openingWork,
    prepared,
    async open(context) {
      if (largest(herbrandSizes(context.task), 1) > maxSize || (minSize > 1 && !isMonotone(prepared())))
        return undefined;
      const createSolver = await situation.loadSolver();
      return new EprEngine(context, (relational) =>
        make(relational, context, () => createSolver({ seed: context.seed, phase: false })),
      );
    },
  });
  const chain: MethodMaker = ({ clauses: own }, context) => new Chaining(own, context);
  const instantiate: MethodMaker = ({ clauses: own }, context, createSolver) =>
    new Instantiation(own, context, createSolver());
  const reach: MethodMaker = (relational, context, createSolver) =>
    new Reach(relational, context, createSolver(), situation.wantsInstances);

  const horn = free.filter(({ literals }) => literals.filter(({ positive }) => positive).length <= 1).length;
  return [
    uses('chaining') && offer(horn >= MOSTLY_HORN * free.length && isWide ? 3 : 0.2, 'arrays', chain),
    uses('instance-generation') && (isWhole || isChosen) && offer(1.5, 'solver', instantiate),
    uses('reachability') && isWhole && offer(isWide ? 0.3 : 3, 'solver', reach),
  ].filter((own) => own !== false);
}

function isMonotone({ task }: Prepared): boolean {
  return task.sorts.every(({ monotone }) => monotone);
}

function prepareForHerbrand(
  { problem, uses, minSize }: Situation,
  main: Prepared,
  isWhole: boolean,
): Prepared {
  const without = (...unfit: Technique[]): Prepared =>
    prepare(problem, { minSize, uses: (technique) => !unfit.includes(technique) && uses(technique) }).main;
  // These methods give each sort a size of its own, which only monotone sorts can have within one parent.
  const split: Technique[] = isMonotone(main) ? [] : ['sort-inference'];
  const first = isMonotone(main) ? main : without(...split);
  // Their models have an element for each constant, far more than elimination has reckoned with.
  return !isWhole || first.repairWork(herbrandSizes(first.task)) <= MAX_REPAIR_WORK
    ? first
    : without(...split, 'predicate-elimination');
}

/** Its model has at most one element for each term, which is the cap of the sort. */
function congruenceOffers({ uses, maxSize, loadSolver }: Situation, main: Prepared): Offer[] {
  const sizes = main.task.sorts.map(({ cap }) => cap);
  if (!uses('congruence') || largest(sizes, 1) > maxSize) return [];
  // Clauses that were ground only after elimination can have sorts that must not be padded.
  if (!isMonotone(main) || main.repairWork(sizes) > MAX_REPAIR_WORK) return [];
  const open: Offer['open'] = async (context) =>
    new CongruenceEngine(context, (await loadSolver())({ seed: context.seed, phase: false }));
  return [{ share: 3, memory: 'solver', openingWork: 0, prepared: () => main, open }];
}
