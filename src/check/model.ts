import { complete, type Resumable } from '../base/budget';
import { leastSize } from '../logic/declarations';
import { Evaluator } from '../logic/evaluator/evaluator';
import type { Formula, Problem, Statement } from '../logic/formula';
import type { Hints, Witnesses } from '../logic/hints';
import { type Model, product, UNDEFINED } from '../logic/model';
import { BOOLEAN, isDistinctObject, type SortId, type Sym } from '../logic/signature';
import { isVariable, type Term } from '../logic/term';
import { decideFormula, type Means } from './decide-formula';
import type { Oracle } from './qbf/solver';
import { withWitnesses } from './witnesses';

export interface Binding {
  readonly variable: string;
  readonly sort: SortId;
  readonly element: number;
}

/** Why an interpretation is no model. */
export type Flaw =
  | { readonly kind: 'false-formula'; readonly formula: string; readonly bindings: readonly Binding[] }
  | { readonly kind: 'true-conjectures'; readonly formulas: readonly string[] }
  | {
      readonly kind: 'open-cell';
      readonly formula: string;
      readonly symbol: Sym;
      readonly args: readonly number[];
    }
  | { readonly kind: 'malformed'; readonly reason: string };

/** The search for variable values stops this deep in a formula, as each step evaluates it anew. */
const MAX_EXPLANATION_STEPS = 200;

/** A check that takes more work than this starts again with the SAT solver at hand. */
const BRIEF_WORK = 2_000_000;

export interface Report {
  readonly flaw?: Flaw;
  /** For `--stats`. */
  readonly counters: Readonly<Record<string, number>>;
}

/** The check that every answer goes through. */
export async function checkModel(
  problem: Problem,
  model: Model,
  hints: Hints,
  loadSolver: () => Promise<() => Oracle>,
): Promise<Report> {
  return (
    checkBriefly(problem, model, hints) ?? {
      flaw: findFlaw(problem, model, await loadSolver(), hints.witnesses),
      counters: {},
    }
  );
}

/** The same, if it takes little work and no SAT solver. */
export function checkBriefly(problem: Problem, model: Model, { witnesses }: Hints): Report | undefined {
  const step = seekFlaw(problem, model, { budget: { left: BRIEF_WORK }, witnesses }, false).next();
  return step.done ? { flaw: step.value, counters: {} } : undefined;
}

/** Evaluates every statement. Symbols and sorts of the model beyond the problem's are ignored. */
export function findFlaw(
  problem: Problem,
  model: Model,
  createOracle?: () => Oracle,
  witnesses?: Witnesses,
): Flaw | undefined {
  return complete((budget) => seekFlaw(problem, model, { budget, createOracle, witnesses }, true));
}

/** The same within a budget. Finding the values that make a formula false is a search of its own, so it is optional. */
export function* seekFlaw(
  problem: Problem,
  model: Model,
  means: Means & { readonly witnesses?: Witnesses },
  explains: boolean,
): Resumable<Flaw | undefined> {
  const evaluator = new Evaluator(model);
  const reason = findMalformation(problem, evaluator);
  if (reason) return { kind: 'malformed', reason };
  function* truthOf(statement: Statement): Resumable<number> {
    const { variables, conjecture } = statement;
    const hints = means.witnesses?.get(variables);
    if (hints) {
      const { formula, values } = withWitnesses(statement, !conjecture, hints, model.sizes);
      if ((yield* decideFormula(evaluator, formula, variables, values, means)) === Number(!conjecture))
        return Number(!conjecture);
    }
    return yield* decideFormula(evaluator, statement.formula, variables, [], means);
  }
  const openCell = (statement: Statement): Flaw =>
    evaluator.openCell
      ? { kind: 'open-cell', formula: statement.name, ...evaluator.openCell }
      : { kind: 'malformed', reason: `formula ${statement.name} depends on a cell that has no value` };

  for (const statement of problem.statements) {
    if (statement.conjecture) continue;
    const truth = yield* truthOf(statement);
    if (truth === UNDEFINED) return openCell(statement);
    if (truth === 0)
      return {
        kind: 'false-formula',
        formula: statement.name,
        bindings: explains ? yield* explain(statement, evaluator, means) : [],
      };
  }
  const conjectures = problem.statements.filter((statement) => statement.conjecture);
  if (conjectures.length === 0) return undefined;
  let flaw: Flaw = { kind: 'true-conjectures', formulas: conjectures.map((statement) => statement.name) };
  for (const statement of conjectures) {
    const truth = yield* truthOf(statement);
    if (truth === 0) return undefined;
    if (truth === UNDEFINED) flaw = openCell(statement);
  }
  return flaw;
}

export function findMalformation(
  { signature, declarations }: Problem,
  evaluator: Evaluator,
): string | undefined {
  const { sizes, tables } = evaluator.model;
  const empty = signature.sorts.find((_, sort) => !(sizes[sort] >= 1));
  if (empty) return `the sort ${empty} has no element`;
  for (const [sort, own] of declarations?.sorts.entries() ?? []) {
    if (sizes[sort] < leastSize(own) || (own.closed && sizes[sort] !== own.size))
      return `the sort ${signature.sorts[sort]} has ${sizes[sort]} elements, but the problem names ${leastSize(own)}`;
  }
  const objects = signature.sorts.map(() => new Map<number, Sym>());
  for (const symbol of signature.symbols) {
    const table = tables[symbol.id];
    if (!table) return `${symbol.name} has no table`;
    const size = symbol.result === BOOLEAN ? 2 : sizes[symbol.result];
    const outside = (value: number): boolean => value < UNDEFINED || value >= size;
    if (table.kind === 'dense') {
      const fits = table.extents.every((extent, i) => extent >= 1 && extent <= sizes[symbol.args[i]]);
      if (
        !fits ||
        table.extents.length !== symbol.args.length ||
        table.values.length !== product(table.extents)
      ) {
        return `the table of ${symbol.name} has the wrong shape`;
      }
    }
    const values =
      table.kind === 'dense'
        ? table.values
        : Int32Array.from([table.otherwise, ...table.rules.map(({ value }) => elementOrZero(value))]);
    if (values.some(outside)) return `${symbol.name} has a value outside its sort`;
    if (!isDistinctObject(symbol)) continue;
    const element = evaluator.value(symbol, []);
    if (element === UNDEFINED) return `the distinct object ${symbol.name} is not an element`;
    const twin = objects[symbol.result].get(element);
    if (twin) return `the distinct objects ${twin.name} and ${symbol.name} are the same element`;
    objects[symbol.result].set(element, symbol);
  }
  return undefined;
}

function elementOrZero(term: Term): number {
  return !isVariable(term) && term.symbol.kind === 'element' ? term.symbol.id : 0;
}

/** Walks into a false statement for as long as one choice of a value or a part shows why it is false. */
function* explain(
  { formula: root, variables }: Statement,
  evaluator: Evaluator,
  means: Means,
): Resumable<Binding[]> {
  const values = variables.map(() => 0);
  const bindings: Binding[] = [];
  let formula: Formula | undefined = root;
  let actual = 0;
  for (let step = 0; formula && step < MAX_EXPLANATION_STEPS; step++) {
    if (formula.kind === 'not') {
      formula = formula.body;
      actual = 1 - actual;
    } else if (formula.kind === 'implies') {
      formula = actual === 0 ? formula.right : undefined;
    } else if ('parts' in formula && formula.kind === (actual === 0 ? 'and' : 'or')) {
      const parts: readonly Formula[] = formula.parts;
      let i = 0;
      while (
        i < parts.length &&
        (yield* decideFormula(evaluator, parts[i], variables, values, means)) !== actual
      )
        i++;
      formula = parts[i];
    } else if ('variables' in formula && formula.kind === (actual === 0 ? 'forall' : 'exists')) {
      const [variable, ...others]: readonly number[] = formula.variables;
      formula = others.length > 0 ? { ...formula, variables: others } : formula.body;

      const { name, sort } = variables[variable];
      const last = evaluator.model.sizes[sort] - 1;
      while (
        values[variable] < last &&
        (yield* decideFormula(evaluator, formula, variables, values, means)) !== actual
      )
        values[variable]++;
      bindings.push({ variable: name, sort, element: values[variable] });
    } else {
      break;
    }
  }
  return bindings;
}
