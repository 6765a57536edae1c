// A model from TPTP formulas: a domain formula for each sort, cells, and definitions.
// Reading only proposes tables. The file's own formulas are then evaluated in them, which exposes
// any cell that is given two values and any formula that was not understood.
import { append } from '../../logic/collections';
import type { Formula, Problem, VariableInfo } from '../../logic/formula';
import { constantTable, type Model, type Table } from '../../logic/model';
import { isConstant, type SortId, type Sym } from '../../logic/signature';
import { isVariable, type Term, type Variable } from '../../logic/term';
import { FinitudeError } from '../error';
import { readTptpOver, type SourceFile } from '../tptp/reader';
import { asEntry, type Entry, tablesOf } from './entries';

export interface NamedModel {
  readonly model: Model;
  /** By sort and element, as the file spells them. */
  readonly elements: readonly (readonly string[])[];
  /** What the file asserts, over a signature that extends the problem's. */
  readonly claims?: Problem;
}

interface Conjunct {
  readonly formula: Formula;
  readonly variables: readonly VariableInfo[];
}

export function readTptpModel(problem: Problem, file: SourceFile): NamedModel {
  const claims = readTptpOver(problem.signature, file);
  const conjuncts = claims.statements.flatMap(({ formula, variables }) =>
    universalConjuncts(formula).map((part): Conjunct => ({ formula: part, variables })),
  );

  const domains = new Map<SortId, Sym[]>();
  for (const { formula } of conjuncts) {
    const domain = asDomain(formula);
    if (domain && !domains.has(domain[0].result)) domains.set(domain[0].result, domain);
  }
  const members = claims.signature.sorts.map((name, sort) => {
    const domain = domains.get(sort);
    if (domain) return inFrameOrder(domain, problem.frame?.sorts[sort]?.names);
    throw new FinitudeError(
      'InputError',
      `${file.path} gives no domain for ${name}, such as ! [X] : ( X = "0" | X = "1" )`,
    );
  });
  const sizes = members.map((domain) => domain.length);
  const elementOf = new Map(
    members.flatMap((domain) => domain.map((symbol, element) => [symbol, element] as const)),
  );

  const entries = new Map<Sym, Entry[]>();
  for (const { formula, variables } of conjuncts) {
    const entry = asEntry(formula, variables, elementOf);
    if (entry) append(entries, entry.head.symbol, entry);
  }
  const given: Table[] = [];
  for (const [symbol, element] of elementOf) given[symbol.id] = constantTable(symbol, element);
  const tables = tablesOf(claims.signature, sizes, given, entries, elementOf, file.path);
  return {
    model: { sizes, tables },
    elements: members.map((domain) => domain.map(({ name }) => name)),
    claims,
  };
}

/** The parts under conjunctions and universal quantifiers, whose variables are left free. */
function universalConjuncts(root: Formula): Formula[] {
  const found: Formula[] = [];
  const pending = [root];
  for (let formula = pending.pop(); formula; formula = pending.pop()) {
    if (formula.kind === 'forall') pending.push(formula.body);
    else if (formula.kind === 'and') for (const part of formula.parts.toReversed()) pending.push(part);
    else found.push(formula);
  }
  return found;
}

/** The constants of `X = a | X = b | ...`. */
function asDomain(root: Formula): Sym[] | undefined {
  const constants = new Set<Sym>();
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
    if (!isVariable(subject) || isVariable(value) || !isConstant(value.symbol)) return undefined;
    subjects.add(subject);
    constants.add(value.symbol);
  }
  return subjects.size === 1 ? [...constants] : undefined;
}

/** Numerals and named elements mean positions, so names that give all positions overrule the file's order. */
function inFrameOrder(domain: Sym[], names: readonly string[] | undefined): Sym[] {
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
