// Flattening a comparison would take a variable for each argument. So each is named by a predicate of its own
// variables instead, and each cell of that gets a circuit over the cells of the arguments.
import type { Resumable } from '../../../base/budget';
import { range } from '../../../base/collections';
import { type Clause, equation, type Literal, makeClause, substitute, termKey } from '../../../logic/clause';
import { product } from '../../../logic/model';
import { BOOLEAN, inventSymbol, type Signature, type SortId, type Sym } from '../../../logic/signature';
import { type Application, isVariable, type Term, variablesOf } from '../../../logic/term';
import type { Task } from '../../../prepare/task';
import type { Cnf } from '../../../sat/cnf';
import type { ClauseSink } from '../../../sat/solver';
import type { Cells } from '../cells';
import { isCell } from '../definitions';
import { Circuit } from './circuit';
import { Integer } from './integers';

const WORK_PER_STEP = 40;

export interface NamedComparison {
  readonly name: Sym;
  readonly builtIn: Sym;
  /** Variables, which count the arguments of the name, elements, or cells over both. */
  readonly args: readonly Term[];
}

export function nameComparisons(
  { clauses, comparisons }: Task,
  signature: Signature,
): { clauses: readonly Clause[]; named: NamedComparison[] } {
  if (!comparisons?.size) return { clauses, named: [] };
  const definitions: Clause[] = [];
  const named = new Map<string, NamedComparison>();
  const asCell = (term: Term, sorts: readonly SortId[]): Term => {
    if (isVariable(term) || isCell(term)) return term;
    const args = variablesOf([term]);
    const cell = {
      symbol: inventSymbol(
        signature,
        'term',
        args.map((arg) => sorts[arg]),
        term.symbol.result,
      ),
      args,
    };
    definitions.push(makeClause([equation(true, term, cell)], sorts));
    return cell;
  };
  const rename = (atom: Application, clauseSorts: readonly SortId[]): Application => {
    const builtIn = comparisons.get(atom.symbol);
    if (!builtIn) return atom;
    const variables = variablesOf(atom.args);
    const sorts = variables.map((variable) => clauseSorts[variable]);
    const args = atom.args.map((arg) => substitute(arg, (variable) => variables.indexOf(variable)));
    const key = termKey({ symbol: atom.symbol, args });
    const known = named.get(key) ?? {
      name: inventSymbol(signature, 'holds', sorts, BOOLEAN),
      builtIn,
      args: args.map((arg) => asCell(arg, sorts)),
    };
    named.set(key, known);
    return { symbol: known.name, args: variables };
  };
  const renamed = clauses.map(({ literals, sorts }) => ({
    sorts,
    literals: literals.map(({ positive, atom }): Literal => ({ positive, atom: rename(atom, sorts) })),
  }));
  return { clauses: [...definitions, ...renamed], named: [...named.values()] };
}

/** The symbols whose tables the circuits need in full. */
export function symbolsRead(comparisons: readonly NamedComparison[]): Set<Sym> {
  const functions = ({ args }: NamedComparison): Sym[] =>
    args.flatMap((arg) => (isVariable(arg) || arg.symbol.kind === 'element' ? [] : arg.symbol));
  return new Set(comparisons.flatMap((comparison) => [comparison.name, ...functions(comparison)]));
}

/** After the other clauses, which may have narrowed the arguments or settled the truth value. */
export function* encodeComparisons(
  comparisons: readonly NamedComparison[],
  cells: Cells,
  cnf: Cnf<ClauseSink>,
): Resumable<void> {
  const { arena, sizes } = cells;
  const integers = new Map<number, Integer>();
  const integerOf = (term: Term, tuple: readonly number[]): Integer => {
    const elementOf = (leaf: Term): number => (isVariable(leaf) ? tuple[leaf] : leaf.symbol.id);
    if (isVariable(term) || term.symbol.kind === 'element') return Integer.constant(cnf, elementOf(term));
    const row = cells.indexOf(term.symbol, term.args.map(elementOf));
    const integer =
      integers.get(row) ??
      new Integer(cnf, new Map(range(sizes[term.symbol.result]).map((value) => [value, arena[row + value]])));
    integers.set(row, integer);
    return integer;
  };
  for (const { name, builtIn, args } of comparisons) {
    const { offset, strides } = cells.layoutOf(name);
    const extents = cells.extentsOf(name);
    for (let cell = 0, count = product(extents); cell < count; cell++) {
      const tuple = extents.map((extent, i) => Math.floor(cell / strides[i]) % extent);
      arena[offset + cell] ||= cnf.newVariable();
      const { comparison = [] } = builtIn;
      yield* new Circuit(cnf).define(
        arena[offset + cell],
        comparison,
        args.map((arg) => integerOf(arg, tuple)),
        sizes[0],
      );
      cnf.budget.left -= WORK_PER_STEP * comparison.length;
      if (cnf.budget.left <= 0) yield;
    }
  }
}
