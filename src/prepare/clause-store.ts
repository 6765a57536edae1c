import type { Clause, Literal } from '../logic/clause';
import type { Sym } from '../logic/signature';

const NO_CLAUSES: ReadonlySet<Clause> = new Set();

/** A set of clauses that knows which of them have a literal of a given predicate and sign. */
export class ClauseStore {
  readonly all = new Set<Clause>();
  private readonly index = new Map<number, Set<Clause>>();

  constructor(clauses: readonly Clause[]) {
    for (const clause of clauses) this.add(clause);
  }

  add(clause: Clause): void {
    this.all.add(clause);
    for (const literal of clause.literals)
      this.index.set(keyOf(literal), (this.index.get(keyOf(literal)) ?? new Set<Clause>()).add(clause));
  }

  delete(clause: Clause): void {
    this.all.delete(clause);
    for (const literal of clause.literals) this.index.get(keyOf(literal))?.delete(clause);
  }

  having(symbol: Sym, positive: boolean): ReadonlySet<Clause> {
    return this.index.get(2 * symbol.id + Number(positive)) ?? NO_CLAUSES;
  }
}

function keyOf({ positive, atom }: Literal): number {
  return 2 * atom.symbol.id + Number(positive);
}
