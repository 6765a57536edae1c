// The guess that constants differ. It turns hundreds of constants into elements, and a climb through
// hundreds of sizes into one jump.
//
// In a sort without functions that no positive equation compares, the guess loses nothing: give each
// constant an element of its own that copies its old one. Elsewhere it may lose all models of a size, so
// only models count.

import { isEquation } from '../logic/clause';
import { isConstant, type Signature, type Sym } from '../logic/signature';
import { isVariable } from '../logic/term';
import type { Cliques } from './pinning';
import type { Sorted } from './sort-inference';
import type { Uses } from './techniques';

export interface Separation {
  readonly cliques: Cliques;
  readonly keepsAllModels: boolean;
}

/** Fewer constants than this are no obstacle to climbing. */
const MIN_GAIN = 5;

export function separateConstants(
  sorted: Sorted,
  cliques: Cliques,
  original: Signature,
  uses: Uses,
): Separation | undefined {
  // Skolem constants usually equal some other one, if equations let them.
  const isWitness = (symbol: Sym): boolean => sorted.origins[symbol.id].id >= original.symbols.length;
  const compared = new Set<number>();
  const equated = new Set<Sym>();
  for (const { literals, sorts } of sorted.clauses) {
    for (const { atom } of literals.filter((literal) => literal.positive && isEquation(literal))) {
      const [left, right] = atom.args;
      compared.add(isVariable(left) ? sorts[left] : left.symbol.result);
      if (!isVariable(left) && !isVariable(right) && isConstant(left.symbol) && isConstant(right.symbol))
        equated.add(left.symbol.id > right.symbol.id ? left.symbol : right.symbol);
    }
  }
  const wider = cliques.map((clique) => new Set(clique.filter((symbol) => !isWitness(symbol))));
  for (const symbol of sorted.signature.symbols.filter(isConstant)) {
    if (!compared.has(symbol.result) || !(isWitness(symbol) || equated.has(symbol)))
      wider[symbol.result].add(symbol);
  }
  const hasFunctions = new Set(
    sorted.signature.symbols.filter(({ args }) => args.length > 0).map(({ result }) => result),
  );

  // Without equations, a sort with functions would only get larger.
  const isWorthwhile = (sort: number): boolean =>
    (compared.has(sort) || !hasFunctions.has(sort)) &&
    wider[sort].size >= cliques[sort].length + (uses('thresholds') ? MIN_GAIN : 1);
  const changed = [...cliques.keys()].filter(isWorthwhile);
  if (changed.length === 0) return undefined;
  return {
    cliques: cliques.map((clique, sort) => (isWorthwhile(sort) ? [...wider[sort]] : clique)),
    keepsAllModels: changed.every((sort) => !compared.has(sort)),
  };
}
