// Axiom selection (SInE; Hoder and Voronkov, 2011). A formula is triggered by its rarest symbols, and brings
// in all its others. Starting from the goal's symbols, this reaches the axioms that define them.
import { append, cheapest } from '../../base/collections';
import type { Sym } from '../../logic/signature';
import type { Shortcuts } from './settings';

export interface Axiom {
  readonly symbols: readonly Sym[];
  readonly isGoal: boolean;
}

export function relevant<T extends Axiom>(
  axioms: readonly T[],
  { tolerance, depth }: NonNullable<Shortcuts['relevance']>,
): Set<T> {
  const counts = new Map<Sym, number>();
  const countOf = (symbol: Sym | undefined): number => (symbol && counts.get(symbol)) ?? 0;
  for (const { symbols } of axioms) for (const symbol of symbols) counts.set(symbol, countOf(symbol) + 1);
  const triggered = new Map<Sym, T[]>();
  for (const axiom of axioms) {
    const bound = tolerance * countOf(cheapest(axiom.symbols, countOf));
    for (const symbol of axiom.symbols) if (countOf(symbol) <= bound) append(triggered, symbol, axiom);
  }
  const found = new Set(axioms.filter(({ isGoal, symbols }) => isGoal || symbols.length === 0));
  let latest = [...found];
  for (let step = 0; step < depth; step++) {
    const next: T[] = [];
    for (const symbol of latest.flatMap(({ symbols }) => symbols)) {
      for (const axiom of triggered.get(symbol) ?? [])
        if (found.size < found.add(axiom).size) next.push(axiom);
      triggered.delete(symbol);
    }
    latest = next;
  }
  return found;
}
