// Under given automorphisms, the ground atoms of an orbit are one SAT variable. The instances of a clause in
// one orbit are then one ground clause, if the group preserves all its symbols. The least of them, in binding
// order, starts with the least element of an orbit, and also obeys the bounds of `swaps.ts`.
import type { Sym } from '../../logic/signature';
import type { Automorphisms } from '../../prepare/task';
import { FALSE } from '../../sat/cnf';
import type { SatLiteral } from '../../sat/solver';
import type { Cells } from './cells';
import type { FlatClause } from './flatten';

/** The symbols that flattening has invented, from `firstInvented` on, are preserved where all around them are. */
export function withInvented(
  group: Automorphisms,
  clauses: readonly FlatClause[],
  firstInvented: number,
): Automorphisms {
  const symbols = clauses.flatMap(({ literals }) => literals.map(({ symbol }) => symbol));
  const isInvented = ({ id }: Sym): boolean => id >= firstInvented;
  const preserved = new Set([...group.preserved, ...symbols.filter(isInvented)]);
  for (let count = Infinity; preserved.size < count; ) {
    count = preserved.size;
    for (const clause of clauses.filter((own) => !isPreserved(own, preserved)))
      for (const { symbol } of clause.literals) if (isInvented(symbol)) preserved.delete(symbol);
  }
  return { ...group, preserved };
}

export function isPreserved({ literals }: FlatClause, preserved: ReadonlySet<Sym>): boolean {
  return literals.every(
    ({ symbol, operands }) =>
      (symbol.kind === 'equality' || preserved.has(symbol)) && operands.every((operand) => operand >= 0),
  );
}

/** Gives the other cells of its orbit the literals of this one. A value that would have to be two at once is false. */
export function shareAlongOrbit(
  { permutations }: Automorphisms,
  cells: Cells,
  symbol: Sym,
  args: readonly number[],
  newLiteral: () => SatLiteral,
): void {
  const rows = permutations.map((images) =>
    cells.indexOf(
      symbol,
      args.map((arg) => images[arg]),
    ),
  );
  const isFunction = symbol.kind === 'function';
  for (let value = 0; value < (isFunction ? cells.sizes[symbol.result] : 1); value++) {
    const imageOf = (g: number): number => (isFunction ? permutations[g][value] : 0);
    const isMoved = rows.some((row, g) => row === rows[0] && imageOf(g) !== value);
    const literal = isMoved ? FALSE : newLiteral();
    for (const [g, row] of rows.entries()) cells.arena[row + imageOf(g)] = literal;
  }
}
