// Formulas over "not", "and", "iff" and "all", with quantifiers pushed inward. Every rule is an
// equivalence, given that no domain is empty:
//   all X. (A and B)  =  (all X. A) and (all X. B)
//   all X, Y. (A(X) or B(Y) or C)  =  (all X. A(X)) or (all Y. B(Y)) or C
// An existential is a negated "all", so the same rules give its Skolem function fewer arguments.
import { append } from '../base/collections';
import { type Recursion, run } from '../base/trampoline';
import { UnionFind } from '../base/union-find';
import { equal, type Formula, not } from '../logic/formula';
import { type Application, type Variable, variablesOf } from '../logic/term';

export type Shape = { readonly free: readonly Variable[] } & (
  | { readonly kind: 'atom'; readonly atom: Application }
  | { readonly kind: 'not'; readonly body: Shape }
  | { readonly kind: 'and'; readonly parts: readonly Shape[] }
  | { readonly kind: 'iff'; readonly parts: readonly [Shape, Shape] }
  | { readonly kind: 'all'; readonly variables: readonly Variable[]; readonly body: Shape }
);

const TRUE: Shape = { kind: 'and', parts: [], free: [] };
const FALSE: Shape = { kind: 'not', body: TRUE, free: [] };

export function miniscope(formula: Formula, pushInward: boolean): Shape {
  return run(build(formula, pushInward));
}

function* build(formula: Formula, pushInward: boolean): Recursion<Shape> {
  switch (formula.kind) {
    case 'atom':
      return atomShape(formula.atom);
    case 'distinct': {
      const { terms } = formula;
      const parts = terms.flatMap((a, i) => terms.slice(0, i).map((b) => not(equal(a, b))));
      return yield build({ kind: 'and', parts }, pushInward);
    }
    case 'not':
      return negation(yield build(formula.body, pushInward));
    case 'iff':
      return equivalence(yield build(formula.left, pushInward), yield build(formula.right, pushInward));
    case 'forall':
    case 'exists': {
      const sign = formula.kind === 'forall' ? (shape: Shape): Shape => shape : negation;
      const body = sign(yield build(formula.body, pushInward));
      const variables = new Set(formula.variables);
      return sign(pushInward ? yield push(variables, body) : quantify(variables, body));
    }
    default: {
      const parts: Shape[] = [];
      for (const [part, positive] of conjunctsOf(formula, formula.kind === 'and')) {
        const shape = part.kind === 'atom' ? atomShape(part.atom) : yield build(part, pushInward);
        parts.push(positive ? shape : negation(shape));
      }
      return formula.kind === 'and' ? conjunction(parts) : negation(conjunction(parts));
    }
  }
}

/** The signed formulas whose conjunction is the formula, or its negation. */
export function conjunctsOf(root: Formula, sign: boolean): [Formula, boolean][] {
  const found: [Formula, boolean][] = [];
  const pending: [Formula, boolean][] = [[root, sign]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [formula, positive] = next;
    if (formula.kind === 'not') {
      pending.push([formula.body, !positive]);
    } else if (formula.kind === 'implies' && !positive) {
      pending.push([formula.right, false], [formula.left, true]);
    } else if ('parts' in formula && positive === (formula.kind === 'and')) {
      for (let i = formula.parts.length - 1; i >= 0; i--) pending.push([formula.parts[i], positive]);
    } else {
      found.push(next);
    }
  }
  return found;
}

function atomShape(atom: Application): Shape {
  return { kind: 'atom', atom, free: variablesOf(atom.args) };
}

function negation(shape: Shape): Shape {
  if (shape === TRUE) return FALSE;
  return shape.kind === 'not' ? shape.body : { kind: 'not', body: shape, free: shape.free };
}

function freeIn(parts: readonly Shape[]): Variable[] {
  const free = new Set<Variable>();
  for (const part of parts) for (const variable of part.free) free.add(variable);
  return [...free];
}

function conjunction(all: readonly Shape[]): Shape {
  if (all.includes(FALSE)) return FALSE;
  const parts = all.filter((part) => part !== TRUE);
  return parts.length <= 1 ? (parts[0] ?? TRUE) : { kind: 'and', parts, free: freeIn(parts) };
}

function equivalence(left: Shape, right: Shape): Shape {
  if (left === TRUE || left === FALSE) return left === TRUE ? right : negation(right);
  if (right === TRUE || right === FALSE) return equivalence(right, left);
  return { kind: 'iff', parts: [left, right], free: freeIn([left, right]) };
}

function quantify(bound: ReadonlySet<Variable>, body: Shape): Shape {
  const variables = body.free.filter((variable) => bound.has(variable));
  if (variables.length === 0) return body;
  return { kind: 'all', variables, body, free: body.free.filter((variable) => !bound.has(variable)) };
}

function* push(bound: ReadonlySet<Variable>, body: Shape): Recursion<Shape> {
  if (!body.free.some((variable) => bound.has(variable))) return body;
  const parts: Shape[] = [];
  if (body.kind === 'and') {
    for (const part of body.parts) parts.push(yield push(bound, part));
    return conjunction(parts);
  }
  if (body.kind !== 'not' || body.body.kind !== 'and') return quantify(bound, body);
  for (const group of connectedGroups(bound, body.body.parts)) {
    const disjunction = negation(conjunction(group));
    parts.push(negation(group.length === 1 ? yield push(bound, disjunction) : quantify(bound, disjunction)));
  }
  return negation(conjunction(parts));
}

/** Groups the conjuncts that are linked through bound variables. */
function connectedGroups(bound: ReadonlySet<Variable>, nested: readonly Shape[]): Shape[][] {
  const parts = nested.flatMap((part) =>
    part.kind === 'and' && part.free.some((v) => bound.has(v)) ? part.parts : part,
  );
  const classes = new UnionFind();
  const firstUser = new Map<Variable, number>();
  for (const part of parts) {
    const index = classes.add();
    for (const variable of part.free) {
      if (!bound.has(variable)) continue;
      const other = firstUser.get(variable);
      if (other === undefined) firstUser.set(variable, index);
      else classes.union(other, index);
    }
  }
  const groups = new Map<number, Shape[]>();
  for (const [index, part] of parts.entries()) append(groups, classes.find(index), part);
  return [...groups.values()];
}
