// Tables for people to read.
import { largest } from '../../base/collections';
import { forEachTuple } from '../../logic/model';
import { BOOLEAN, type SortId, type Sym } from '../../logic/signature';
import { displayName, elementLabels } from '../display';
import { writeCall } from '../tptp/writer';
import type { ModelView } from './view';

const MAX_SHOWN_CELLS = 10_000;

export function writeTables(view: ModelView): string {
  const { problem } = view;
  const labels = elementLabels(view);
  const label = (sort: SortId, value: number): string =>
    sort === BOOLEAN ? 'FT'[value] : labels[sort][value];

  const section = (symbol: Sym): string => {
    const name = displayName(problem, symbol.name);
    const formulas = view.formulas(symbol, MAX_SHOWN_CELLS);
    if (formulas) return `\n${formulas.join('\n')}\n`;
    const { extents, values } = view.list(symbol);
    if (extents.length === 0) return `${name} = ${label(symbol.result, values[0])}\n`;
    const columns = labels[symbol.args[extents.length - 1]];
    const rows = [[name, ...columns]];
    forEachTuple(extents.slice(0, -1), (args, row) => {
      const head = args.map((element, i) => label(symbol.args[i], element));
      const cells = columns.map((_, column) => label(symbol.result, values[row * columns.length + column]));
      rows.push([head.length > 1 ? writeCall('', head) : (head[0] ?? ''), ...cells]);
    });
    return `\n${grid(rows)}`;
  };
  const header = problem.signature.sorts.map(
    (sort, id) => `${problem.typed ? displayName(problem, sort) : 'domain'} = { ${labels[id].join(', ')} }\n`,
  );
  return [...header, ...view.symbols.toSorted((a, b) => a.args.length - b.args.length).map(section)].join('');
}

function grid(rows: readonly (readonly string[])[]): string {
  const headWidth = largest(
    rows.map(([head]) => head.length),
    1,
  );
  const width = largest(
    rows.flatMap((row) => row.slice(1).map((cell) => cell.length)),
    1,
  );
  const lines = rows.map(
    ([head, ...cells]) =>
      `${head.padStart(headWidth)} | ${cells.map((cell) => cell.padStart(width)).join(' ')}`,
  );
  const rule = `${'-'.repeat(headWidth)}-+${'-'.repeat(lines[0].length - headWidth - 2)}`;
  return `${lines.toSpliced(1, 0, rule).join('\n')}\n`;
}
