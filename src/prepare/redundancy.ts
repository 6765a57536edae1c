// Simplifications that keep the models as they are, so that they need no repair:
// a clause that another subsumes goes, a literal that a unit contradicts goes, and a unit equation
// rewrites terms in other clauses to smaller ones.

import { append, cheapest } from '../base/collections';
import {
  type Clause,
  isEquation,
  type Literal,
  mapArguments,
  sameSymbol,
  sameTerm,
  substitute,
} from '../logic/clause';
import { forEachSubterm, isVariable, type Term } from '../logic/term';
import { ClauseStore } from './clause-store';
import type { Step } from './pass';
import type { Task } from './task';
import { termSize, tidyClause } from './tidy';

/** All of this is optional, so it stops after this many attempts to match. */
const MAX_MATCHES = 1_000_000;
const MAX_SUBSUMER_LENGTH = 4;

export type Bindings = (Term | undefined)[];

/** Extends the bindings so that `pattern` becomes `term`, if it can. They are spoiled otherwise. */
export function match(pattern: Term, term: Term, bindings: Bindings): boolean {
  if (isVariable(pattern)) {
    bindings[pattern] ??= term;
    return sameTerm(bindings[pattern], term);
  }
  if (isVariable(term) || !sameSymbol(pattern.symbol, term.symbol)) return false;
  for (let i = 0; i < pattern.args.length; i++)
    if (!match(pattern.args[i], term.args[i], bindings)) return false;
  return true;
}

export function removeRedundancy(task: Task): Step<Task> {
  const store = new ClauseStore(task.clauses);
  let matches = 0;
  const byLength = (a: Clause, b: Clause): number => a.literals.length - b.literals.length;
  const short = [...store.all]
    .filter(({ literals }) => literals.length > 0 && literals.length <= MAX_SUBSUMER_LENGTH)
    .sort(byLength);
  const units = short.filter(({ literals }) => literals.length === 1);
  // An equation between variables would match one of any sort.
  const isUsable = ({ literals }: Clause): boolean =>
    literals.every((literal) => !isEquation(literal) || !literal.atom.args.every(isVariable));

  const embeds = (
    patterns: readonly Literal[],
    from: number,
    target: Clause,
    bindings: Bindings,
  ): boolean => {
    if (from === patterns.length) return true;
    const { positive, atom } = patterns[from];
    return target.literals.some((literal) => {
      if (literal.positive !== positive || literal.atom.symbol !== atom.symbol || ++matches > MAX_MATCHES)
        return false;
      const extended = [...bindings];
      return match(atom, literal.atom, extended) && embeds(patterns, from + 1, target, extended);
    });
  };
  const subsumeBy = (clause: Clause): void => {
    const candidates =
      cheapest(
        clause.literals.map(({ positive, atom }) => store.having(atom.symbol, positive)),
        ({ size }) => size,
      ) ?? [];
    for (const other of candidates) {
      if (++matches > MAX_MATCHES) return;
      if (other !== clause && byLength(clause, other) <= 0 && embeds(clause.literals, 0, other, []))
        store.delete(other);
    }
  };

  for (const unit of units) {
    if (!store.all.has(unit) || !isUsable(unit) || matches > MAX_MATCHES) continue;
    subsumeBy(unit);
    const [{ positive, atom }] = unit.literals;
    for (const other of [...store.having(atom.symbol, !positive)]) {
      matches++;
      const literals = other.literals.filter(
        (literal) => literal.positive === positive || !match(atom, literal.atom, []),
      );
      if (literals.length === other.literals.length) continue;
      // Renumbering would copy the whole clause for each literal that it loses.
      const shorter = { literals, sorts: other.sorts };
      store.delete(other);
      store.add(shorter);
      if (literals.length === 1) units.push(shorter);
    }
  }
  for (const clause of short)
    if (clause.literals.length > 1 && store.all.has(clause) && isUsable(clause)) subsumeBy(clause);
  rewriteByUnits(store, new Set(short));
  return { result: { ...task, clauses: [...store.all] } };
}

/** Also renumbers the variables of every clause that is not among the `untouched`. */
function rewriteByUnits(store: ClauseStore, untouched: ReadonlySet<Clause>): void {
  const rules = new Map<number, { clause: Clause; from: Term; to: Term }[]>();
  for (const clause of store.all) {
    const [literal, ...others] = clause.literals;
    if (!literal?.positive || others.length > 0 || !isEquation(literal)) continue;
    const [from, to] = literal.atom.args.toSorted((a, b) => termSize(b) - termSize(a));
    if (!isVariable(from) && shrinks(from, to)) append(rules, from.symbol.id, { clause, from, to });
  }
  const sources = new Set([...rules.values()].flatMap((own) => own.map(({ clause }) => clause)));
  let matches = 0;
  let changed = false;
  const normalise = (term: Term): Term => {
    if (isVariable(term) || term.args.length === 0) return term;
    const inner = { symbol: term.symbol, args: term.args.map(normalise) };
    for (const { from, to } of rules.get(term.symbol.id) ?? []) {
      const bindings: Bindings = [];
      if (++matches > MAX_MATCHES) break;
      if (!match(from, inner, bindings)) continue;
      changed = true;
      return substitute(to, (variable) => bindings[variable] ?? variable);
    }
    return inner;
  };
  // The equations themselves stay as they are, so that none is rewritten away by its own consequence.
  for (const clause of [...store.all]) {
    changed = false;
    const literals =
      rules.size === 0 || sources.has(clause)
        ? clause.literals
        : clause.literals.map((literal) => mapArguments(literal, normalise));
    if (!changed && untouched.has(clause)) continue;
    const tidied = tidyClause(literals, clause.sorts);
    store.delete(clause);
    if (tidied) store.add(tidied);
  }
}

/** Whether every instance of `to` is smaller than that of `from`. */
function shrinks(from: Term, to: Term): boolean {
  const surplus = new Map<Term, number>();
  for (const [side, change] of [
    [from, 1],
    [to, -1],
  ] as const) {
    forEachSubterm(side, (term) => isVariable(term) && surplus.set(term, (surplus.get(term) ?? 0) + change));
  }
  return termSize(to) < termSize(from) && [...surplus.values()].every((count) => count >= 0);
}
