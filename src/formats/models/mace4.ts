// Mace4's `interpretation(...)`: one sort, and whole tables row by row.
import { range } from '../../base/collections';
import { unspell } from '../../logic/names';
import { ownSymbols, type Sym } from '../../logic/signature';
import { writeCall } from '../tptp/writer';
import { MAX_LISTED_CELLS, type ModelView } from './view';

/** Why the model cannot be written in this format, if it cannot. */
export function mace4Obstacle(view: ModelView): string | undefined {
  if (view.elements.length > 1) return 'the model has several sorts';
  const large = view.symbols.find((symbol) => view.cellCount(symbol) > MAX_LISTED_CELLS);
  return large && `the table of ${large.name} is too large to list`;
}

/** The symbol's name as Mace4 and its tools spell it. */
export function mace4Name(symbol: Sym): string {
  const name = unspell(symbol.name);
  const isPlain = /^([\w$]+|[-+*/\\^<>=`~?@&|!#';:]+|"[^"]*")$/.test(name);
  return isPlain ? name : `"${name.replaceAll('"', "'")}"`;
}

export function tableHead(symbol: Sym): string {
  const call = writeCall(
    mace4Name(symbol),
    symbol.args.map(() => '_'),
  );
  return `${symbol.kind === 'predicate' ? 'relation' : 'function'}(${call}`;
}

export function writeMace4(view: ModelView, number = 1): string {
  const [size] = view.model.sizes;
  const entries = ownSymbols(view.problem.signature).map((symbol) => {
    const { values } = view.list(symbol);
    if (symbol.args.length < 2) return `    ${tableHead(symbol)}, [${values.join(',')}])`;
    const rows = range(values.length / size).map((row) =>
      values.subarray(row * size, (row + 1) * size).join(','),
    );
    return `    ${tableHead(symbol)}, [\n        ${rows.join(',\n        ')}])`;
  });
  return `interpretation( ${size}, [number=${number}, seconds=0], [\n${entries.join(',\n')}\n]).\n`;
}
