import { Evaluator } from '../../logic/evaluator/evaluator';
import type { Problem } from '../../logic/formula';
import type { Model } from '../../logic/model';

const MAX_TABULATED_CELLS = 1 << 16;

/** No model file has the symbols that the reader has defined, so their tables are worked out. */
export function withDefinedTables(
  { definitions = new Map() }: Problem,
  { sizes, tables: given }: Model,
): Model {
  const tables = [...given];
  const evaluator = new Evaluator({ sizes, tables });
  for (const [symbol, table] of definitions) {
    tables[symbol.id] = table;
    tables[symbol.id] = evaluator.tabulate(symbol, table, MAX_TABULATED_CELLS) ?? table;
  }
  return { sizes, tables };
}
