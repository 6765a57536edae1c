// Flattening: C[t] becomes `t != X | C[X]`, until every literal reads one table cell. Each step is an
// equivalence, as functions are total and single-valued.

import { append } from '../../base/collections';
import type { Clause } from '../../logic/clause';
import { EQUALITY, type SortId, type Sym } from '../../logic/signature';
import { isVariable, type Term } from '../../logic/term';

/** A variable (0, 1, ...), or the element e as ~e. */
export type Operand = number;

/** `p(x, y)`, `x = y`, or `f(x, y) = z` with the value as the last operand. */
export interface FlatLiteral {
  readonly positive: boolean;
  readonly symbol: Sym;
  readonly operands: readonly Operand[];
}

export interface FlatClause {
  readonly literals: readonly FlatLiteral[];
  readonly sorts: readonly SortId[];
}

/** Renumbers the variables in order of occurrence. */
export function makeFlatClause(literals: readonly FlatLiteral[], sortOf: readonly SortId[]): FlatClause {
  const numbers = new Map<Operand, Operand>();
  const sorts: SortId[] = [];
  const renumber = (operand: Operand): Operand => {
    if (operand < 0) return operand;
    const number = numbers.get(operand) ?? sorts.push(sortOf[operand]) - 1;
    numbers.set(operand, number);
    return number;
  };
  return { literals: literals.map((literal) => mapOperands(literal, renumber)), sorts };
}

export function mapOperands(
  { positive, symbol, operands }: FlatLiteral,
  change: (operand: Operand) => Operand,
): FlatLiteral {
  return { positive, symbol, operands: operands.map(change) };
}

/** Returns nothing if the clause turns out to be valid. */
export function flatten(clause: Clause, flattenEquations: boolean): FlatClause | undefined {
  const sorts = [...clause.sorts];
  const lookups: FlatLiteral[] = [];
  const operandOf = (term: Term): Operand => {
    if (isVariable(term)) return term;
    if (term.symbol.kind === 'element') return ~term.symbol.id;
    const operands = term.args.map(operandOf);
    const value = sorts.push(term.symbol.result) - 1;
    lookups.push({ positive: false, symbol: term.symbol, operands: [...operands, value] });
    return value;
  };
  const tests = clause.literals.map(({ positive, atom }) => ({
    positive,
    symbol: atom.symbol,
    operands: atom.args.map(operandOf),
  }));
  if (lookups.length === 0 && tests.every((test) => test.symbol !== EQUALITY))
    return { literals: tests, sorts };
  const literals = identify([...lookups, ...tests]);
  return literals && makeFlatClause(flattenEquations ? absorbEquations(literals) : literals, sorts);
}

/** Applies `x != y | C[x]  =  C[y]`, and gives two look-ups of one cell one variable. */
function identify(input: readonly FlatLiteral[]): FlatLiteral[] | undefined {
  const replacements = new Map<Operand, Operand>();
  const resolve = (operand: Operand): Operand => {
    let result = operand;
    for (let next = replacements.get(result); next !== undefined; next = replacements.get(result))
      result = next;
    return result;
  };
  let literals = input;
  for (;;) {
    const replaced = replacements.size;
    const values = new Map<string, Operand>();
    const kept: FlatLiteral[] = [];
    for (const literal of literals) {
      const current = mapOperands(literal, resolve);
      const { positive, symbol, operands } = current;
      let same: readonly Operand[] | undefined = symbol === EQUALITY && !positive ? operands : undefined;
      if (symbol.kind === 'function') {
        const [cell, value] = [`${symbol.id} ${operands.slice(0, -1)}`, operands[operands.length - 1]];
        const earlier = values.get(cell);
        if (earlier === undefined) values.set(cell, value);
        else same = [resolve(earlier), value];
      }
      if (same && same[0] !== same[1]) {
        if (same[0] < 0 && same[1] < 0) return undefined;
        replacements.set(Math.max(same[0], same[1]), Math.min(same[0], same[1]));
      }
      if (same) continue;
      if (symbol === EQUALITY && operands[0] === operands[1]) return undefined;
      if (symbol !== EQUALITY || operands[0] >= 0 || operands[1] >= 0) kept.push(current);
    }
    if (replacements.size === replaced) return kept;
    literals = kept;
  }
}

/** `f(x) != y | y = z | y = w | C`, with y nowhere else, is `f(x) = z | f(x) = w | C`. */
function absorbEquations(input: readonly FlatLiteral[]): FlatLiteral[] {
  const literals = [...input];
  const equationsOf = new Map<Operand, number[]>();
  const otherUses = new Map<Operand, number>();
  const use = (operand: Operand): unknown => otherUses.set(operand, (otherUses.get(operand) ?? 0) + 1);
  for (const [index, { symbol, operands }] of literals.entries()) {
    for (const operand of operands) {
      if (symbol === EQUALITY) append(equationsOf, operand, index);
      else use(operand);
    }
  }
  const resultOf = ({ operands }: FlatLiteral): Operand => operands[operands.length - 1];
  const equationCount = (lookup: FlatLiteral): number => equationsOf.get(resultOf(lookup))?.length ?? 0;
  // A variable in many equations is kept, as it lets the other sides of all of them go.
  const lookups = literals.filter(({ symbol }) => symbol.kind === 'function').reverse();
  const absorbed = new Set<FlatLiteral>();
  for (const lookup of lookups.sort((a, b) => equationCount(a) - equationCount(b))) {
    const value = resultOf(lookup);
    if (value < 0 || otherUses.get(value) !== 1) continue;
    absorbed.add(lookup);
    for (const index of equationsOf.get(value) ?? []) {
      const [left, right] = literals[index].operands;
      const other = left === value ? right : left;
      literals[index] = { positive: true, symbol: lookup.symbol, operands: lookup.operands.with(-1, other) };
      use(other);
    }
  }
  return literals.filter((literal) => !absorbed.has(literal));
}
