// Term definitions: a ground term t becomes a fresh constant d, with the unit d = t. In a flat clause
// d costs one variable where t costs one for each subterm. A model of the result is a model of the
// input, and a model of the input extends to d by the value of t.
import { type Clause, equation, isEquation, makeClause, mapArguments, termKey } from '../../logic/clause';
import { inventSymbol, type Signature } from '../../logic/signature';
import { type Application, isVariable, type Term } from '../../logic/term';

export function defineTerms(input: readonly Clause[], signature: Signature): Clause[] {
  const output: Clause[] = [];
  const names = new Map<string, Application>();

  const nameInside = (term: Term): Term =>
    isVariable(term) || term.args.length === 0 ? term : { symbol: term.symbol, args: term.args.map(name) };

  const name = (original: Term): Term => {
    const term = nameInside(original);
    if (isVariable(term) || isCell(term) || !term.args.every(isCell)) return term;
    const key = termKey(term);
    let defined = names.get(key);
    if (!defined) {
      defined = { symbol: inventSymbol(signature, 'term', [], term.symbol.result), args: [] };
      names.set(key, defined);
      output.push(makeClause([equation(true, term, defined)], []));
    }
    return defined;
  };

  const isDefinition = ({ literals }: Clause): boolean =>
    literals.length === 1 && literals[0].positive && isEquation(literals[0]);
  // A unit `t = c` is a definition already, so those go first and their constant serves as the name.
  for (const clause of input.filter(isDefinition)) {
    const sides = clause.literals[0].atom.args;
    const [left, right] = isVariable(sides[0]) || isCell(sides[0]) ? [sides[1], sides[0]] : sides;
    const [term, value] = [nameInside(left), clause.sorts.length === 0 ? name(right) : nameInside(right)];
    if (!isVariable(term) && !isVariable(value) && isCell(value) && !names.has(termKey(term)))
      names.set(termKey(term), value);
    output.push({ literals: [equation(true, term, value)], sorts: clause.sorts });
  }
  for (const clause of input) {
    if (isDefinition(clause)) continue;
    output.push({
      literals: clause.literals.map((literal) => mapArguments(literal, name)),
      sorts: clause.sorts,
    });
  }
  return output;
}

/** A term with nothing to look up but its own value: a constant, or a function of elements. */
function isCell(term: Term): boolean {
  return !isVariable(term) && term.args.every((arg) => !isVariable(arg) && arg.symbol.kind === 'element');
}
