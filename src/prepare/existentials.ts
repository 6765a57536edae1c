// ModGen's translation: over n elements, `? [Y] : F(X,Y)` is `F(X,0) | ... | F(X,n-1)`, with no Skolem
// function. A larger F gets a name W(X,Y) first, defined in the direction in which it is used. Every
// model of the input extends to the names, and every model of the result is one of the input.
//
// No invented symbol or term stands for a single element, so the elements stay interchangeable.

import { range } from '../base/collections';
import { type Recursion, run } from '../base/trampoline';
import { substitute } from '../logic/clause';
import {
  type Formula,
  foldFormula,
  junction,
  mapFormula,
  not,
  type Statement,
  subformulas,
  termsOf,
  withParts,
} from '../logic/formula';
import { product } from '../logic/model';
import { BOOLEAN, inventSymbol, type Signature } from '../logic/signature';
import { elementTerm, isVariable, type Term, type Variable, variablesOf } from '../logic/term';
import type { Sizes } from './task';

const [POSITIVE, NEGATIVE, BOTH] = [1, 2, 3];

const MAX_INSTANCES = 200_000;

type Quantified = Extract<Formula, { kind: 'forall' | 'exists' }>;

/** The statement, and then the definitions of its names. */
export function expandExistentials(
  statement: Statement,
  signature: Signature,
  sizes: Sizes,
  counting: boolean,
): Statement[] {
  const { variables } = statement;
  const definitions: Formula[] = [];
  // An outermost witness is a constant. That suits symmetry breaking, and avoids the product of many sorts.
  const keepsConstants = !counting || product(variables.map(({ sort }) => sizes[sort])) > MAX_INSTANCES;

  const name = (body: Formula, sign: number): Formula => {
    const args = freeVariables(body);
    const symbol = inventSymbol(
      signature,
      'case',
      args.map((arg) => variables[arg].sort),
      BOOLEAN,
    );
    const atom: Formula = { kind: 'atom', atom: { symbol, args } };
    // A name only ever implies something, so that making it true is safe wherever that holds.
    const signed = (formula: Formula): Formula => (sign === NEGATIVE ? not(formula) : formula);
    definitions.push({
      kind: 'forall',
      variables: args,
      body: { kind: sign === BOTH ? 'iff' : 'implies', left: atom, right: signed(body) },
    });
    return signed(atom);
  };
  const expand = ({ kind, variables: bound }: Quantified, body: Formula, sign: number): Formula =>
    bound.reduceRight((inner, variable) => {
      const { sort } = variables[variable];
      const literal = isFlatLiteral(inner) ? inner : name(inner, sign);
      const instance = (element: number): Formula =>
        mapFormula(
          literal,
          (other) => other,
          (term) => substitute(term, (other) => (other === variable ? elementTerm(sort, element) : other)),
        );
      return junction(kind === 'exists' ? 'or' : 'and', range(sizes[sort]).map(instance));
    }, body);

  function* visit(formula: Formula, sign: number, isOutermost: boolean): Recursion<Formula> {
    const isQuantified = 'variables' in formula;
    const isUniversal = isQuantified && sign === (formula.kind === 'forall' ? POSITIVE : NEGATIVE);

    const isConstant = isQuantified && keepsConstants && isOutermost && !isUniversal && sign !== BOTH;
    const parts: Formula[] = [];
    for (const [i, part] of subformulas(formula).entries()) {
      const isNegated = sign !== BOTH && (formula.kind === 'not' || (formula.kind === 'implies' && i === 0));
      const own = formula.kind === 'iff' ? BOTH : isNegated ? BOTH - sign : sign;
      parts.push(yield visit(part, own, isOutermost && (isConstant || !isQuantified)));
    }
    return isQuantified && !isUniversal && !isConstant
      ? expand(formula, parts[0], sign)
      : withParts(formula, parts);
  }
  const formula = run(visit(statement.formula, statement.conjecture ? NEGATIVE : POSITIVE, true));
  return [
    { ...statement, formula },
    ...definitions.map((definition) => ({ ...statement, conjecture: false, formula: definition })),
  ];
}

/** `p(X,Y)`, `f(X) = Y` or their negation. */
function isFlatLiteral(formula: Formula): boolean {
  const atom = formula.kind === 'not' ? formula.body : formula;
  if (atom.kind !== 'atom') return false;
  const isLeaf = (term: Term): boolean => isVariable(term) || term.symbol.kind === 'element';
  const { symbol, args } = atom.atom;
  return symbol.kind === 'equality'
    ? args.some(isLeaf) && args.every((side) => isVariable(side) || side.args.every(isLeaf))
    : args.every(isLeaf);
}

function freeVariables(root: Formula): Variable[] {
  const [seen, bound] = [new Set<Variable>(), new Set<Variable>()];
  foldFormula(root, (formula) => {
    for (const variable of variablesOf(termsOf(formula))) seen.add(variable);
    if ('variables' in formula) for (const variable of formula.variables) bound.add(variable);
  });
  return [...seen].filter((variable) => !bound.has(variable));
}
