// A predicate that has only one sign can be given that truth value everywhere, and its clauses go.
// A clause with both signs of it is true either way, so it does not count.

import { append } from '../base/collections';
import type { Clause, ClauseSet } from '../logic/clause';
import { constantTable } from '../logic/model';
import type { Sym } from '../logic/signature';
import type { Step } from './pass';

export function findPure(clauses: readonly Clause[]): { kept: Set<Clause>; values: Map<Sym, boolean> } {
  const counts = new Map<Sym, [negative: number, positive: number]>();
  const clausesOf = new Map<Sym, Clause[]>();
  const account = (clause: Clause, change: number): Sym[] => {
    const signs = new Map<Sym, number>();
    for (const { positive, atom } of clause.literals) {
      if (atom.symbol.kind === 'predicate')
        signs.set(atom.symbol, (signs.get(atom.symbol) ?? 0) | (positive ? 2 : 1));
    }
    for (const [symbol, sign] of signs) {
      const count = counts.get(symbol) ?? [0, 0];
      counts.set(symbol, count);
      if (sign < 3) count[sign - 1] += change;
    }
    return [...signs.keys()];
  };
  for (const clause of clauses) for (const symbol of account(clause, 1)) append(clausesOf, symbol, clause);

  const kept = new Set(clauses);
  const values = new Map<Sym, boolean>();
  const pending = [...counts.keys()];
  for (const symbol of pending) {
    const [negative, positive] = counts.get(symbol) ?? [0, 0];
    if (values.has(symbol) || (negative > 0 && positive > 0)) continue;
    values.set(symbol, positive > 0);
    for (const clause of clausesOf.get(symbol) ?? [])
      if (kept.delete(clause)) for (const other of account(clause, -1)) pending.push(other);
  }
  return { kept, values };
}

export function removePure(input: ClauseSet): Step<ClauseSet> {
  const { kept, values } = findPure(input.clauses);
  return {
    result: { ...input, clauses: [...kept] },
    undo({ sizes, tables: given }) {
      const tables = [...given];
      for (const [symbol, truth] of values) tables[symbol.id] = constantTable(symbol, Number(truth));
      return { sizes, tables };
    },
  };
}
