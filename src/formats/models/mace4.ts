// Mace4's `interpretation(...)`: one sort, and whole tables row by row.
import { range } from '../../logic/collections';
import type { Problem } from '../../logic/formula';
import { constantTable, type Table, UNDEFINED } from '../../logic/model';
import type { Sym } from '../../logic/signature';
import { FinitudeError } from '../error';
import { unspell } from '../tptp/names';
import { writeCall } from '../tptp/writer';
import type { NamedModel } from './read-tptp';
import { MAX_LISTED_CELLS, type ModelView } from './view';

/** Why the model cannot be written in this format, if it cannot. */
export function mace4Obstacle(view: ModelView): string | undefined {
  if (view.elements.length > 1) return 'the model has several sorts';
  const large = view.symbols.find((symbol) => view.cellCount(symbol) > MAX_LISTED_CELLS);
  return large && `the table of ${large.name} is too large to list`;
}

function head(symbol: Sym): string {
  const name = unspell(symbol.name);
  const isPlain = /^([\w$]+|[-+*/\\^<>=`~?@&|!#';:]+|"[^"]*")$/.test(name);
  const call = writeCall(
    isPlain ? name : `"${name.replaceAll('"', "'")}"`,
    symbol.args.map(() => '_'),
  );
  return `${symbol.kind === 'predicate' ? 'relation' : 'function'}(${call}`;
}

export function writeMace4(view: ModelView, number = 1): string {
  const [size] = view.model.sizes;
  const entries = view.problem.signature.symbols.map((symbol) => {
    const { values } = view.list(symbol);
    if (symbol.args.length < 2) return `    ${head(symbol)}, [${values.join(',')}])`;
    const rows = range(values.length / size).map((row) =>
      values.subarray(row * size, (row + 1) * size).join(','),
    );
    return `    ${head(symbol)}, [\n        ${rows.join(',\n        ')}])`;
  });
  return `interpretation( ${size}, [number=${number}, seconds=0], [\n${entries.join(',\n')}\n]).\n`;
}

export const MACE4_START = /^interpretation\(\s*(\d+)\s*,/m;

export function readMace4(problem: Problem, text: string, path: string): NamedModel {
  const refuse = (reason: string): never => {
    throw new FinitudeError('InputError', `${path}: ${reason}`);
  };
  const start = MACE4_START.exec(text) ?? refuse('there is no interpretation');
  const size = Number(start[1]);
  if (size < 1 || size > MAX_LISTED_CELLS) refuse(`${size} is no usable domain size`);
  if (problem.signature.sorts.length > 1)
    refuse('a Mace4 interpretation has one sort, but the problem has several');
  const length = text
    .slice(start.index)
    .replace(/"[^"\n]*"/g, (name) => '"'.repeat(name.length))
    .search(/\]\s*\)\s*\./);
  if (length < 0) refuse('the interpretation is cut off');
  const entries = text
    .slice(start.index, start.index + length)
    .matchAll(/((?:function|relation)\((?:"[^"]*"|[^\s,("]+)(?:\([_,]*\))?),\s*\[([^\]]*)\]/g);
  const lists = new Map(
    [...entries].map(([, key, values]) => [key, values.split(',').map((value) => value.trim())]),
  );
  const tables = problem.signature.symbols.map((symbol): Table => {
    const list = lists.get(head(symbol));
    if (!list) return constantTable(symbol, UNDEFINED);
    const wrong = list.find(
      (value) => value !== '-' && !(/^\d+$/.test(value) && Number(value) < Math.max(size, 2)),
    );
    if (wrong !== undefined) refuse(`the table of ${symbol.name} has the value '${wrong}'`);
    const values = Int32Array.from(list, (value) => (value === '-' ? UNDEFINED : Number(value)));
    return { kind: 'dense', extents: symbol.args.map(() => size), values };
  });
  return { model: { sizes: [size], tables }, elements: [range(size).map(String)] };
}
