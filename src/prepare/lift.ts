// From a model over inferred sorts back to one over the declared sorts. Each inferred sort grows to
// the size of its parent by copies of its last element, which dense tables express at no cost.
import { range } from '../logic/collections';
import { constantTable, denseValue, type Model, type Table, tabulate } from '../logic/model';
import type { Signature, SortId, Sym } from '../logic/signature';
import type { RawModel, Task } from './task';

export interface Lifting {
  readonly task: Task;
  /** The signature before sort inference. */
  readonly target: Signature;
  readonly origins: readonly Sym[];
  readonly cliques: readonly (readonly Sym[])[];
}

export function liftModel(
  { task, target, origins, cliques }: Lifting,
  raw: RawModel,
  minSize: number,
): Model {
  const sizes = target.sorts.map(() => minSize);
  for (const [sort, { parent }] of task.sorts.entries())
    sizes[parent] = Math.max(sizes[parent], raw.sizes[sort]);

  let sorted = task.signature.symbols.map(
    (symbol): Table => raw.tables[symbol.id] ?? constantTable(symbol, 0),
  );
  for (const clique of cliques)
    for (const [element, symbol] of clique.entries()) sorted[symbol.id] = constantTable(symbol, element);
  for (const [sort, { monotone, parent }] of task.sorts.entries()) {
    if (!monotone && raw.sizes[sort] < sizes[parent])
      sorted = withUnnamedLast(task.signature, sorted, sort, raw.sizes);
  }

  const tables: Table[] = target.symbols.map((symbol) => constantTable(symbol, 0));
  for (const [id, origin] of origins.entries()) tables[origin.id] = sorted[id];
  return { sizes, tables };
}

/** In a sort that is capped but not monotone, only an element that no constant names may be copied. */
function withUnnamedLast(
  signature: Signature,
  tables: Table[],
  sort: SortId,
  sizes: readonly number[],
): Table[] {
  const last = sizes[sort] - 1;
  const named = new Set<number>();
  for (const { id, result } of signature.symbols) {
    const table = tables[id];
    if (result === sort && table.kind === 'dense') named.add(table.values[0]);
  }
  const unnamed = range(last + 1).findLast((element) => !named.has(element)) ?? last;
  if (unnamed === last) return tables;
  const swap = (of: SortId, element: number): number => {
    if (of !== sort) return element;
    return element === last ? unnamed : element === unnamed ? last : element;
  };
  return signature.symbols.map(({ id, args, result }) => {
    const table = tables[id];
    if (table.kind !== 'dense' || (result !== sort && !args.includes(sort))) return table;
    const extents = args.map((arg, i) => (arg === sort ? sizes[sort] : table.extents[i]));
    return tabulate(extents, (tuple) =>
      swap(
        result,
        denseValue(
          table,
          tuple.map((element, i) => swap(args[i], element)),
        ),
      ),
    );
  });
}
