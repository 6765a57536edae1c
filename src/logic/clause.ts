import { EQUALITY, type Signature, type SortId, type Sym } from './signature';
import { type Application, forEachSubterm, isVariable, type Term, type Variable } from './term';

export interface Literal {
  readonly positive: boolean;
  readonly atom: Application;
}

/**
 * A universally closed disjunction. Its variables are 0, 1, ... and each occurs.
 * Terms in clauses are shallow enough for plain recursion: the clausifier names deeper ones.
 */
export interface Clause {
  readonly literals: readonly Literal[];
  readonly sorts: readonly SortId[];
}

export interface ClauseSet {
  readonly signature: Signature;
  readonly clauses: readonly Clause[];
  /** Groups of pairwise different constants, which would take quadratically many clauses. */
  readonly distinct: readonly (readonly Sym[])[];
}

export function equation(positive: boolean, left: Term, right: Term): Literal {
  return { positive, atom: { symbol: EQUALITY, args: [left, right] } };
}

export function isEquation(literal: Literal): boolean {
  return literal.atom.symbol.kind === 'equality';
}

export function isFunctionFree({ literals }: Clause): boolean {
  return literals.every(({ atom }) => atom.args.every((arg) => isVariable(arg) || arg.args.length === 0));
}

export function literalCount(clauses: readonly Clause[]): number {
  return clauses.reduce((count, { literals }) => count + literals.length, 0);
}

export function negate(literal: Literal): Literal {
  return { positive: !literal.positive, atom: literal.atom };
}

export function sortOfTerm(term: Term, variableSorts: readonly SortId[]): SortId {
  return isVariable(term) ? variableSorts[term] : term.symbol.result;
}

export function substitute(term: Term, image: (variable: Variable) => Term): Term {
  if (isVariable(term)) return image(term);
  if (term.args.length === 0) return term;
  return { symbol: term.symbol, args: term.args.map((arg) => substitute(arg, image)) };
}

export function mapArguments(literal: Literal, change: (term: Term) => Term): Literal {
  return {
    positive: literal.positive,
    atom: { symbol: literal.atom.symbol, args: literal.atom.args.map(change) },
  };
}

/** Elements are made on demand, and have the same numbers in every sort. */
export function sameSymbol(a: Sym, b: Sym): boolean {
  return a.id === b.id && a.kind === b.kind && a.result === b.result;
}

export function sameTerm(a: Term, b: Term): boolean {
  if (a === b) return true;
  if (isVariable(a) || isVariable(b)) return false;
  if (!sameSymbol(a.symbol, b.symbol)) return false;
  return a.args.every((arg, i) => sameTerm(arg, b.args[i]));
}

export function occursIn(variable: Variable, term: Term): boolean {
  return isVariable(term) ? term === variable : term.args.some((arg) => occursIn(variable, arg));
}

/** A string that is equal for equal terms. */
export function termKey(term: Term): string {
  if (isVariable(term)) return `v${term}`;
  if (term.symbol.kind === 'element') return `e${term.symbol.id}:${term.symbol.result}`;
  return term.args.length === 0 ? `${term.symbol.id}` : `${term.symbol.id}(${term.args.map(termKey).join()})`;
}

/** Builds a clause from literals over any variables, renumbering them in order of occurrence. */
export function makeClause(literals: readonly Literal[], sortOf: readonly SortId[]): Clause {
  const numbers = new Map<Variable, Variable>();
  const sorts: SortId[] = [];
  const renumber = (variable: Variable): Variable => {
    let number = numbers.get(variable);
    if (number === undefined) {
      number = sorts.push(sortOf[variable]) - 1;
      numbers.set(variable, number);
    }
    return number;
  };
  const rename = (term: Term): Term => substitute(term, renumber);
  return { literals: literals.map((literal) => mapArguments(literal, rename)), sorts };
}

/** The functions and predicates that occur, in order of first occurrence. */
export function symbolsOf(clauses: readonly Clause[]): Sym[] {
  const found = new Set<Sym>();
  const note = (term: Term): void => {
    if (isVariable(term)) return;
    if (term.symbol.kind === 'function' || term.symbol.kind === 'predicate') found.add(term.symbol);
  };
  for (const clause of clauses) for (const literal of clause.literals) forEachSubterm(literal.atom, note);
  return [...found];
}

/** The clauses that a group of distinct constants stands for, less those among its `settled` members. */
export function disequations(
  group: readonly Sym[],
  settled: (symbol: Sym) => boolean = () => false,
): Clause[] {
  const clauses: Clause[] = [];
  for (const [i, a] of group.entries()) {
    if (settled(a)) continue;
    for (const [j, b] of group.entries()) {
      if (j <= i && !settled(b)) continue;
      clauses.push({
        literals: [equation(false, { symbol: a, args: [] }, { symbol: b, args: [] })],
        sorts: [],
      });
    }
  }
  return clauses;
}
