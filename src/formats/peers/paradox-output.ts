// A model as Paradox prints it: cell by cell, over the elements 1 to n.
import { range } from '../../base/collections';
import type { Problem } from '../../logic/formula';
import { forEachTuple, type Model } from '../../logic/model';
import { isDistinctObject, type Sym } from '../../logic/signature';
import { MAX_LISTED_CELLS, ModelView } from '../models/view';
import { writeFi } from '../models/write-tptp';
import { writeCall } from '../tptp/writer';

export function writeParadoxModel(problem: Problem, model: Model, isTstp: boolean): string {
  const view = new ModelView(problem, model);
  const [size] = model.sizes;
  const heading = `% domain size is ${size}\n`;
  const { symbols } = problem.signature;
  // Paradox has no layout for sorts, for elements that the input names, or for a table that cannot be listed.
  if (
    problem.typed ||
    symbols.some((symbol) => isDistinctObject(symbol) || view.cellCount(symbol) > MAX_LISTED_CELLS)
  )
    return heading + writeFi(view);

  const nameOf = (element: number): string => (isTstp ? `"${element + 1}"` : `!${element + 1}`);
  const table = (symbol: Sym): string => {
    const isPredicate = symbol.kind === 'predicate';
    const { extents, values } = view.list(symbol);
    const cells: string[] = [];
    forEachTuple(extents, (args, index) => {
      const value = isPredicate ? `<=> $${values[index] === 1}` : `= ${nameOf(values[index])}`;
      cells.push(`${writeCall(symbol.name, args.map(nameOf))} ${value}`);
    });
    if (!isTstp) return `${cells.join('\n')}\n`;
    return `fof(${symbol.name}, fi_${isPredicate ? 'predicates' : 'functors'},\n  ( (${cells.join(')\n  & (')})\n  )\n).\n`;
  };
  const elements = range(size).map((element) => `X = ${nameOf(element)}`);
  const domain = isTstp ? `fof(domain, fi_domain,\n  (![X] : (${elements.join(' | ')}))\n).\n` : '';
  const tables = symbols.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(table);
  return [heading + domain, ...tables].join('\n');
}
