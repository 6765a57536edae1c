// A condition that just lists cells can be looked up instead of evaluated.
import { type Formula, subformulas } from '../formula';
import { isVariable } from '../term';

const MAX_DEPTH = 200;

/**
 * The cells at which the condition holds, if it is a tree of tests `argument = element` in which each
 * path fixes every argument once.
 */
export function listedCells(condition: Formula, arity: number): number[][] | undefined {
  const cells: number[][] = [];
  const visit = (formula: Formula, above: readonly number[], depth: number): boolean => {
    if (depth > MAX_DEPTH) return false;
    if (formula.kind === 'or') return formula.parts.every((part) => visit(part, above, depth + 1));
    const cell = [...above];
    let rest: Formula | undefined;
    for (const part of formula.kind === 'and' ? subformulas(formula) : [formula]) {
      if (part.kind === 'atom') {
        const [position, value] = part.atom.args;
        if (part.atom.symbol.kind !== 'equality' || !isVariable(position) || isVariable(value)) return false;
        if (value.symbol.kind !== 'element' || cell[position] !== -1) return false;
        cell[position] = value.symbol.id;
      } else if (rest || !('parts' in part)) {
        return false;
      } else {
        rest = part;
      }
    }
    if (rest) return visit(rest, cell, depth + 1);
    cells.push(cell);
    return !cell.includes(-1);
  };
  return visit(condition, new Array(arity).fill(-1), 0) ? cells : undefined;
}
