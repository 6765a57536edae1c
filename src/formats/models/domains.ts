// The formulas of a model file that list the elements of a sort.
import type { Formula } from '../../logic/formula';
import { isConstant, type Sym } from '../../logic/signature';
import { type Application, isVariable, type Term, type Variable } from '../../logic/term';

/** The terms of `X = s | X = t | ...`. */
export function alternativesOf(root: Formula): Application[] | undefined {
  const values: Application[] = [];
  const subjects = new Set<Variable>();
  const pending = [root];
  for (let formula = pending.pop(); formula; formula = pending.pop()) {
    if (formula.kind === 'or') {
      for (const part of formula.parts.toReversed()) pending.push(part);
      continue;
    }
    if (formula.kind !== 'atom' || formula.atom.symbol.kind !== 'equality') return undefined;
    const sides: readonly Term[] = formula.atom.args;
    const [subject, value] = isVariable(sides[0]) ? sides : sides.toReversed();
    if (!isVariable(subject) || isVariable(value)) return undefined;
    subjects.add(subject);
    values.push(value);
  }
  return subjects.size === 1 ? values : undefined;
}

/** The constants of `X = a | X = b | ...`. */
export function asDomain(formula: Formula): Sym[] | undefined {
  const symbols = alternativesOf(formula)?.map(({ symbol }) => symbol);
  return symbols?.every(isConstant) ? [...new Set(symbols)] : undefined;
}

/** Numerals and named elements mean positions, so names that give all positions overrule the file's order. */
export function inDeclaredOrder(domain: Sym[], names: readonly string[] | undefined): Sym[] {
  if (!names) return domain;
  const positions = new Map(names.map((name, position) => [name, position]));
  const ordered: Sym[] = [];
  for (const symbol of domain) {
    const position = positions.get(symbol.name) ?? Number(/(\d+)"?$/.exec(symbol.name)?.[1]);
    if (!(position < domain.length) || ordered[position]) return domain;
    ordered[position] = symbol;
  }
  return ordered;
}
