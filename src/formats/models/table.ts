// Tables for people to read. Elements are shown by number, unless the input names them.
import { largest } from '../../base/collections';
import { forEachTuple } from '../../logic/model';
import { BOOLEAN, isDistinctObject, type SortId, type Sym } from '../../logic/signature';
import { writeCall } from '../tptp/writer';
import type { ModelView } from './view';

const MAX_SHOWN_CELLS = 10_000;

export function writeTables(view: ModelView): string {
  const { sorts, symbols } = view.problem.signature;
  const named = view.problem.declarations?.sorts.flatMap(({ names }) => names) ?? [];
  const objects = new Set([...named, ...symbols.filter(isDistinctObject).map(({ name }) => name)]);
  // Beside the input's own numbers, positions would be mistaken for them.
  const hasNumbers = [...objects].some((name) => /^-?\d/.test(name));
  const labels = view.elements.map((names) =>
    names.map((name, element) => (hasNumbers || objects.has(name) ? name : String(element))),
  );
  const label = (sort: SortId, value: number): string =>
    sort === BOOLEAN ? 'FT'[value] : labels[sort][value];

  const section = (symbol: Sym): string => {
    const formulas = view.formulas(symbol, MAX_SHOWN_CELLS);
    if (formulas) return `\n${formulas.join('\n')}\n`;
    const { extents, values } = view.list(symbol);
    if (extents.length === 0) return `${symbol.name} = ${label(symbol.result, values[0])}\n`;
    const columns = labels[symbol.args[extents.length - 1]];
    const rows = [[symbol.name, ...columns]];
    forEachTuple(extents.slice(0, -1), (args, row) => {
      const head = args.map((element, i) => label(symbol.args[i], element));
      const cells = columns.map((_, column) => label(symbol.result, values[row * columns.length + column]));
      rows.push([head.length > 1 ? writeCall('', head) : (head[0] ?? ''), ...cells]);
    });
    return `\n${grid(rows)}`;
  };
  const header = sorts.map(
    (sort, id) => `${view.problem.typed ? sort : 'domain'} = { ${labels[id].join(', ')} }\n`,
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
