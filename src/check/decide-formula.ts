// Truth by whichever of the evaluator's two methods ends first.
//
// This runs once for each statement, so it nests no generator function: V8 keeps all that such a
// closure refers to until its next full collection.
import type { Budget, Resumable } from '../base/budget';
import type { Evaluator } from '../logic/evaluator/evaluator';
import type { Truth } from '../logic/evaluator/program';
import type { Formula, VariableInfo } from '../logic/formula';
import { type Model, UNDEFINED } from '../logic/model';
import type { Oracle } from './qbf/solver';
import { surely, TooLarge } from './qbf/translation';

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

export function* decideFormula(
  evaluator: Evaluator,
  formula: Formula,
  variables: readonly VariableInfo[],
  values: readonly number[],
  means: Means,
): Resumable<Truth> {
  const { budget, createOracle } = means;
  const { model } = evaluator;
  const isBoolean = model.sizes.every((size) => size <= 2);
  const isWide = createOracle !== undefined && isBoolean && variables.length > MANY_VARIABLES;
  const compiled = isWide ? undefined : evaluator.compile(formula, variables);
  const own: Budget = { left: 0 };
  let enumeration = compiled?.enumerate(values, own);
  let game =
    createOracle && !(compiled && compiled.worstSteps() <= SURELY_FEASIBLE_STEPS)
      ? play(formula, variables, values, model, { budget: own, createOracle, maxWires: MAX_WIRES })
      : undefined;
  try {
    for (let turn = 0; ; turn++) {
      if (!game || turn >= WIDE_HEAD_START)
        enumeration ??= evaluator.compile(formula, variables).enumerate(values, own);
      const enumerated = enumeration && (yield* takeTurn(enumeration, TURN_WORK, own, budget));
      if (enumerated?.done) return enumerated.value;
      const played: IteratorResult<void, Truth | undefined> | undefined =
        game && (yield* takeTurn(game, (isBoolean ? GAME_ADVANTAGE : 0.5) * TURN_WORK, own, budget));
      if (played?.done && played.value !== undefined) return played.value;
      if (played?.done) game = undefined;
    }
  } finally {
    game?.return(undefined);
  }
}

/** `steps` spends from `own`, and `budget` pays for that. */
function* takeTurn<T>(
  steps: Resumable<T>,
  work: number,
  own: Budget,
  budget: Budget,
): Resumable<IteratorResult<void, T>> {
  own.left = work;
  const step = steps.next();
  budget.left -= work - own.left;
  if (budget.left <= 0) yield;
  return step;
}

/** Nothing if the formula is too large for the game. */
function* play(
  formula: Formula,
  variables: readonly VariableInfo[],
  values: readonly number[],
  model: Model,
  context: Parameters<typeof surely>[5],
): Resumable<Truth | undefined> {
  try {
    if (yield* surely(true, formula, variables, values, model, context)) return 1;
    const isTotal = model.tables.every((table) =>
      table.kind === 'dense' ? !table.values.includes(UNDEFINED) : table.otherwise !== UNDEFINED,
    );
    return isTotal || (yield* surely(false, formula, variables, values, model, context)) ? 0 : UNDEFINED;
  } catch (error) {
    // The game's recursion can also deepen by refinement. Enumeration needs no stack.
    if (error instanceof TooLarge || (error instanceof RangeError && /call stack/.test(error.message)))
      return undefined;
    throw error;
  }
}
