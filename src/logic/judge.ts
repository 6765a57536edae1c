// Truth by whichever of the evaluator's two methods ends first.
import type { Budget, Resumable } from './budget';
import type { Evaluator } from './evaluate';
import type { Formula, VariableInfo } from './formula';
import type { Oracle } from './game';
import { UNDEFINED } from './model';
import type { Truth } from './program';
import { surely, TooLarge } from './symbolic';

export interface Means {
  readonly budget: Budget;
  /** Without a SAT solver, every formula is enumerated. */
  readonly createOracle?: () => Oracle;
}

/** A formula whose enumeration takes at most this many steps in the worst case needs no other method. */
const SURELY_FEASIBLE_STEPS = 3e8;
/** With more variables than this, the game gets some turns before enumeration is even compiled. */
const MANY_VARIABLES = 100;
const WIDE_HEAD_START = 150;
const TURN_WORK = 300_000;
const MAX_WIRES = 4_000_000;
/** Over two elements enumeration rarely succeeds late, so the game gets this many times its work. */
const GAME_ADVANTAGE = 10;

export function* judge(
  evaluator: Evaluator,
  formula: Formula,
  variables: readonly VariableInfo[],
  values: readonly number[],
  means: Means,
): Resumable<Truth> {
  const { budget, createOracle } = means;
  const isBoolean = evaluator.model.sizes.every((size) => size <= 2);
  const isWide = createOracle !== undefined && isBoolean && variables.length > MANY_VARIABLES;
  let compiled = isWide ? undefined : evaluator.compile(formula, variables);
  const own: Budget = { left: 0 };
  const play = function* (): Resumable<Truth | undefined> {
    if (!createOracle || (compiled && compiled.worstSteps() <= SURELY_FEASIBLE_STEPS)) return undefined;
    const context = { budget: own, createOracle, maxWires: MAX_WIRES };
    try {
      if (yield* surely(true, formula, variables, values, evaluator.model, context)) return 1;
      const isTotal = evaluator.model.tables.every((table) =>
        table.kind === 'dense' ? !table.values.includes(UNDEFINED) : table.otherwise !== UNDEFINED,
      );
      return isTotal || (yield* surely(false, formula, variables, values, evaluator.model, context))
        ? 0
        : UNDEFINED;
    } catch (error) {
      // The game's recursion can also deepen by refinement. Enumeration needs no stack.
      if (error instanceof TooLarge || (error instanceof RangeError && /call stack/.test(error.message)))
        return undefined;
      throw error;
    }
  };
  const take = function* <T>(steps: Resumable<T>, work: number): Resumable<IteratorResult<void, T>> {
    own.left = work;
    const step = steps.next();
    budget.left -= work - own.left;
    if (budget.left <= 0) yield;
    return step;
  };

  let game: Resumable<Truth | undefined> | undefined = play();
  const enumeration = (function* (): Resumable<Truth> {
    for (let turn = 0; isWide && game && turn < WIDE_HEAD_START; turn++) yield;
    compiled ??= evaluator.compile(formula, variables);
    return yield* compiled.enumerate(values, own);
  })();

  try {
    for (;;) {
      const enumerated = yield* take(enumeration, TURN_WORK);
      if (enumerated.done) return enumerated.value;
      const played: IteratorResult<void, Truth | undefined> | undefined =
        game && (yield* take(game, (isBoolean ? GAME_ADVANTAGE : 0.5) * TURN_WORK));
      if (played?.done && played.value !== undefined) return played.value;
      if (played?.done) game = undefined;
    }
  } finally {
    game?.return(undefined);
  }
}
