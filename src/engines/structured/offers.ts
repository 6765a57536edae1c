// Large models by guessing their shape. A guess only adds conditions, so what it finds is a model, and its
// failure shows nothing: this engine never refutes.
import { paidOnce, type Resumable } from '../../base/budget';
import { literalCount } from '../../logic/clause';
import type { Problem } from '../../logic/formula';
import { prepareFreely } from '../../prepare/numerals';
import type { Task } from '../../prepare/task';
import type { Decider, Decision, Offer, Situation } from '../decider';
import type { EngineContext } from '../engine';
import { Agenda } from './agenda';
import { guessAutomorphisms } from './automorphisms';
import { Constructions } from './constructions';
import { MAX_ELEMENTS } from './modules';
import { type Theory, theoryOf } from './theory';
import type { Solve, Workshop } from './workshop';

/** An algebra has few symbols and few axioms. */
const [MAX_SYMBOLS, MAX_STATEMENTS, MAX_LITERALS] = [12, 60, 200];
/** The check of a model has to go through this many instances of a clause at worst. */
const MAX_INSTANCES = 1e8;
const PREPARING_WORK = 2_000_000;
/** The right shape nearly always shows early, so a lane has its full share only for so long. */
const [EARLY_WORK, LATE_PART] = [60_000_000, 0.3];

interface Family extends Pick<Offer, 'share' | 'memory' | 'afterStall'> {
  applies(theory: Theory): boolean;
  guess(workshop: Workshop): void;
}

const FAMILIES: readonly Family[] = [
  {
    share: 2,
    memory: 'arrays',
    afterStall: 10_000_000,
    applies: ({ operations }) => operations.some(({ args }) => args.length > 0),
    guess: (workshop) => new Constructions(workshop).guess(),
  },
  {
    share: 2,
    memory: 'solver',
    afterStall: 20_000_000,
    applies: ({ structure }) => structure.size > 0,
    guess: guessAutomorphisms,
  },
];

function looksAlgebraic({ signature, statements }: Problem, task: Task | undefined): boolean {
  const proper = signature.symbols.filter(({ args }) => args.length > 0);
  return (
    proper.some(({ kind, args }) => kind === 'function' && args.length > 1) &&
    proper.length <= MAX_SYMBOLS &&
    statements.length <= MAX_STATEMENTS &&
    literalCount(task?.clauses ?? []) <= MAX_LITERALS &&
    (task?.limits.every((limit) => limit === Infinity) ?? true)
  );
}

export function offers(situation: Situation): Offer[] {
  const { problem, main, uses, isChosen } = situation;
  if (situation.smallest || situation.wantsInstances || problem.declarations?.hasBuiltIns) return [];
  if (!isChosen && !(uses('structure') && looksAlgebraic(problem, main?.task))) return [];
  const prepared = paidOnce(PREPARING_WORK, () => prepareFreely(problem, situation));
  return FAMILIES.map(({ applies, guess, ...role }) => ({
    ...role,
    openingWork: 0,
    prepared,
    async open(context) {
      const theory = theoryOf(context.task);
      const sizes = situation
        .equalSizes(MAX_ELEMENTS)
        .filter((size) => size > 1 && size ** theory.width <= MAX_INSTANCES);
      if (sizes.length === 0 || !applies(theory)) return undefined;
      const agenda = new Agenda(context.budget);
      guess({ theory, sizes, agenda, seed: context.seed, solve: await solver(situation, context) });
      return asDecider(agenda);
    },
  }));
}

async function solver({ loadEngine }: Situation, context: EngineContext): Promise<Solve> {
  const makers = { sem: await loadEngine('sem'), mace: await loadEngine('mace') };
  return function* (method, task, budget) {
    const engine = makers[method]({ ...context, task, budget });
    try {
      const verdict = yield* engine.search(task.sorts.map(({ cap }) => cap));
      return verdict.kind === 'model' ? verdict.model : undefined;
    } finally {
      engine.dispose();
      context.memory.hold(0);
    }
  };
}

function asDecider(agenda: Agenda): Decider {
  return {
    *decide(): Resumable<Decision> {
      return (yield* agenda.run()) ?? { kind: 'gave-up', reason: 'no model has any of the shapes tried' };
    },
    promise: (work) => (work < EARLY_WORK ? 1 : LATE_PART),
    counters: () => ({ guesses: agenda.tried }),
    dispose() {},
  };
}
