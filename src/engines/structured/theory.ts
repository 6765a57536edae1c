// A task as an algebraist sees it: laws, denials of equations, and the rest.
import { largest } from '../../base/collections';
import { type Clause, equation, isEquation, symbolsOf } from '../../logic/clause';
import { isConstant, type Sym } from '../../logic/signature';
import { constant, elementTerm, type Term } from '../../logic/term';
import type { Task } from '../../prepare/task';

/** A unit equation with variables. */
export interface Law {
  readonly sides: readonly Term[];
  readonly variableCount: number;
  readonly clause: Clause;
}

export interface Theory {
  readonly task: Task;
  readonly laws: readonly Law[];
  /** The functions and constants of the laws. */
  readonly operations: readonly Sym[];
  /** Ground clauses of equations, over the operations and further constants, their witnesses. */
  readonly denials: readonly Clause[];
  /** The other clauses of equations that have variables, and only the operations. */
  readonly rules: readonly Clause[];
  /** All clauses but the laws. */
  readonly others: readonly Clause[];
  /** The input's own symbols that general clauses speak of. The others only name witnesses. */
  readonly structure: ReadonlySet<Sym>;
  /** The most variables of a clause, or arguments of a symbol. */
  readonly width: number;
}

/** Skolem functions and other invented symbols have no reason to be regular. */
export function theoryOf(task: Task): Theory {
  const { clauses } = task;
  const isOwn = ({ isInvented }: Sym): boolean => !isInvented;
  const isLaw = (clause: Clause): boolean => {
    const [literal, ...others] = clause.literals;
    const isUnitEquation = others.length === 0 && literal?.positive && isEquation(literal);
    return isUnitEquation && clause.sorts.length > 0 && symbolsOf([clause]).every(isOwn);
  };
  const operations = symbolsOf(clauses.filter(isLaw));
  const isDenial = (clause: Clause): boolean =>
    clause.sorts.length === 0 &&
    clause.literals.every(isEquation) &&
    symbolsOf([clause]).every((symbol) => symbol.args.length === 0 || operations.includes(symbol));
  const general = symbolsOf(clauses.filter(({ sorts }) => sorts.length > 0));
  const widths = [
    ...clauses.map(({ sorts }) => sorts.length),
    ...symbolsOf(clauses).map(({ args }) => args.length),
  ];
  return {
    task,
    operations,
    laws: clauses
      .filter(isLaw)
      .map((clause) => ({ sides: clause.literals[0].atom.args, variableCount: clause.sorts.length, clause })),
    denials: clauses.filter(isDenial),
    rules: clauses.filter(
      (clause) =>
        clause.sorts.length > 0 &&
        !isLaw(clause) &&
        clause.literals.every(isEquation) &&
        symbolsOf([clause]).every((symbol) => operations.includes(symbol)),
    ),
    others: clauses.filter((clause) => !isLaw(clause)),
    structure: new Set(general.filter(isOwn)),
    width: largest(widths, 1),
  };
}

/** "The first witness is one of these elements", if there is a witness. */
export function witnessAmong({ task, structure }: Theory, elements: readonly number[]): Clause[] {
  const witness = symbolsOf(task.clauses).find((symbol) => isConstant(symbol) && !structure.has(symbol));
  if (!witness) return [];
  const literals = elements.map((element) =>
    equation(true, constant(witness), elementTerm(witness.result, element)),
  );
  return [{ literals, sorts: [] }];
}

/** Other clauses for the task, with `size` elements in every sort. None of them is taken for interchangeable. */
export function taskOfSize({ task }: Theory, clauses: readonly Clause[], size: number): Task {
  return {
    signature: task.signature,
    clauses,
    sorts: task.sorts.map(({ parent }) => ({ parent, cap: size, pinned: size, monotone: false })),
    limits: task.limits.map(() => size),
  };
}
