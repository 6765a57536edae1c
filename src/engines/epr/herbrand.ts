// From the true atoms of a Herbrand model to tables, with one element for each class of equal constants.
import { append, range } from '../../base/collections';
import { type Formula, junction, not } from '../../logic/formula';
import { constantTable, type Table } from '../../logic/model';
import { matchesAny, merged, type Pattern, ruleTable } from '../../logic/patterns';
import type { Sym } from '../../logic/signature';

import type { RawModel } from '../../prepare/task';
import type { Relational } from './relational';
import { generalises } from './unifier';

/** The atoms that match the pattern and none of the exceptions are true. */
export interface Region {
  readonly symbol: Sym;
  readonly pattern: Pattern;
  readonly exceptions: readonly Pattern[];
}

export function toModel(
  { constants, equalities, merging }: Relational,
  regions: readonly Region[],
): RawModel {
  const regionsOf = new Map<Sym, Region[]>();
  for (const region of regions) append(regionsOf, region.symbol, region);
  const tables: Table[] = [];

  // By sort and element, its new number if it is the least of its class. Pinned elements come first, and stay.
  const numbers = constants.map((own, sort) => {
    const equality = equalities.get(sort);
    const same = equality && merging.has(sort) ? (regionsOf.get(equality) ?? []) : [];
    const areEqual = (cell: Pattern): boolean =>
      same.some(
        ({ pattern, exceptions }) =>
          generalises(pattern, cell) && !exceptions.some((other) => generalises(other, cell)),
      );
    const kept: number[] = [];
    for (const [element, symbol] of own.entries()) {
      const twin = same.length === 0 ? -1 : kept.findIndex((other) => areEqual([~other, ~element]));
      const number = twin < 0 ? kept.push(element) - 1 : twin;
      if (symbol) tables[symbol.id] = constantTable(symbol, number);
    }
    return new Map(kept.map((element, number) => [element, number]));
  });

  for (const [symbol, own] of regionsOf) {
    if (equalities.get(symbol.args[0]) === symbol) continue;
    const numberAt = (pattern: Pattern, i: number): number | undefined =>
      numbers[symbol.args[i]].get(~pattern[i]);
    const positions = range(symbol.args.length);
    const restrict = (patterns: readonly Pattern[]): Pattern[] =>
      patterns
        .filter((pattern) => positions.every((i) => pattern[i] >= 0 || numberAt(pattern, i) !== undefined))
        .map((pattern) =>
          positions.map((i) => (pattern[i] >= 0 ? pattern[i] : ~(numberAt(pattern, i) ?? 0))),
        );
    const extents = symbol.args.map((sort) => numbers[sort].size);
    const matches = (patterns: readonly Pattern[]): Formula =>
      matchesAny(symbol.args, merged(restrict(patterns), extents));
    const plain = own.filter(({ exceptions }) => exceptions.length === 0).map(({ pattern }) => pattern);
    const holed = own
      .filter(({ exceptions }) => exceptions.length > 0)
      .map(({ pattern, exceptions }) => junction('and', [matches([pattern]), not(matches(exceptions))]));
    tables[symbol.id] = ruleTable(symbol, [[1, junction('or', [matches(plain), ...holed])]], 0);
  }
  return { sizes: numbers.map(({ size }) => size), tables };
}
