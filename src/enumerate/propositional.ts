// All models on the SAT solver, without a blocking clause for each. A part of the space is a list of
// assumptions with one known model. The solver is asked for another, and a cell in which the two differ
// divides the part between them. So memory does not grow with the count.
import type { Resumable } from '../base/budget';
import { BOOLEAN } from '../logic/signature';
import { Cnf, TRUE } from '../sat/cnf';
import type { SatFactory, SatLiteral } from '../sat/solver';
import type { Canonicity } from './canonical';
import { encodeCells } from './cell-encoding';
import type { Layout } from './layout';
import { type Cube, type Lister, type Listing, type Models, pausing } from './lister';

type Literals = readonly (readonly SatLiteral[])[];

export function satLister(listing: Listing, createSolver: SatFactory): Lister {
  const { budget, memory, seed } = listing;
  const cnf = new Cnf(createSolver({ seed, phase: false }), budget, memory);
  const encoding = encodeCells(listing, cnf);
  let literals: Literals | undefined;
  return {
    *list(cube) {
      literals ??= yield* pausing(encoding);
      yield* listBySat(listing, cnf, literals, cube);
    },
    dispose: () => cnf.solver.dispose(),
  };
}

function* listBySat({ layout, canonicity }: Listing, cnf: Cnf, literals: Literals, cube: Cube): Models {
  const assumptions = cube.map(([cell, value]) => literals[cell][value]);
  function* find(unlike?: Int32Array): Resumable<Int32Array | undefined> {
    const change = unlike && literals.map((row, cell) => -row[unlike[cell]]);
    while (change?.length !== 0 && (yield* cnf.solve(assumptions, change))) {
      const values = Int32Array.from(literals, (row) => row.findIndex((literal) => cnf.isTrue(literal)));
      if (!canonicity?.hasSmallerCopy(values)) return values;
      forbidLarger(canonicity, layout, literals, cnf);
    }
    return undefined;
  }

  const first = yield* pausing(find());
  if (!first) return;
  yield first;
  const parts = [{ known: first, assumed: cube.length, last: TRUE }];
  for (let part = parts.pop(); part; part = parts.pop()) {
    const { known, assumed, last } = part;
    assumptions.length = assumed;
    assumptions.push(last);
    const other = yield* pausing(find(known));
    if (!other) continue;
    yield other;
    const cell = known.findIndex((value, i) => value !== other[i]);
    const literal = literals[cell][known[cell]];
    parts.push(
      { known, assumed: assumed + 1, last: literal },
      { known: other, assumed: assumed + 1, last: -literal },
    );
  }
}

/**
 * Adds "the tables are at most their copy under the renaming just found". Canonical forms satisfy that,
 * and the solver now drops every partial table that this renaming makes smaller.
 */
function forbidLarger(canonicity: Canonicity, layout: Layout, literals: Literals, cnf: Cnf): void {
  const renaming = canonicity.renaming();
  let equalSoFar = TRUE;
  for (const { symbol, args, index } of canonicity.order) {
    const source =
      literals[
        layout.indexOf(
          symbol,
          args.map((arg, i) => renaming[symbol.args[i]][arg]),
        )
      ];
    const copy =
      symbol.result === BOOLEAN ? source : renaming[symbol.result].map((element) => source[element]);
    const stillEqual = cnf.newVariable();
    for (const [value, literal] of literals[index].entries()) {
      cnf.add([-equalSoFar, -literal, ...copy.slice(value)]);
      cnf.add([-equalSoFar, -literal, -copy[value], stillEqual]);
    }
    equalSoFar = stillEqual;
  }
}
