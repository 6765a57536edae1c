// A clause is covered by a set if each of its ground instances follows from instances of the set that are no
// greater. Members and tautologies are covered. So is a clause that a covered one subsumes, and one that
// covered clauses rewrite to a covered one, if each instance that is used is smaller than what it rewrites.
//
// Instances are compared as closures (Duarte and Korovin, "Ground joinability and connectedness in the
// superposition calculus", 2022). That adds one rule to the usual ordering: where two unit equations have the
// same term as an instance of a side, the side that is strictly more general is the smaller. Without it, not
// even the axioms of groups have a finite saturation.
import type { Resumable } from '../../base/budget';
import { append } from '../../base/collections';
import type { Lemma } from '../../logic/evidence';
import { generalises, subsumes } from './matching';
import { isEquation, isTautology, type Literal, type Node, type Nodes, Objection } from './nodes';
import type { Order } from './order';
import { replayRewrites, type Use } from './rewriting';

export class Coverage {
  /** The lemmas that something rests on, each with those that it rests on. */
  private readonly needs = new Map<Lemma, Lemma[]>();
  private readonly imports = new Map<Lemma, Literal[]>();

  constructor(
    private readonly nodes: Nodes,
    private readonly order: Order,
    private readonly members: ReadonlySet<Lemma>,
  ) {}

  private literalsOf(lemma: Lemma): Literal[] {
    const literals = this.imports.get(lemma) ?? this.nodes.clause(lemma);
    this.imports.set(lemma, literals);
    return literals;
  }

  private rely(lemma: Lemma): Lemma {
    if (!this.needs.has(lemma)) this.needs.set(lemma, []);
    return lemma;
  }

  /** Whether the clause is covered, provided that `verifyLemmas` succeeds in the end. */
  covers(clause: readonly Literal[], candidates: readonly Lemma[]): boolean {
    this.nodes.budget.left -= 50 * (1 + candidates.length);
    if (isTautology(clause)) return true;
    const lemma = candidates.find((candidate) => subsumes(this.literalsOf(candidate), clause));
    if (lemma) this.rely(lemma);
    return lemma !== undefined;
  }

  *verifyLemmas(): Resumable<void> {
    for (const [lemma, needs] of this.needs) {
      if (this.members.has(lemma)) continue;
      const { rewrites, subsumer } = lemma;
      const rest = replayRewrites(this.nodes, lemma, rewrites, (use) => {
        if (!this.isReduction(use)) throw new Objection('a clause was rewritten by one that is not smaller');
        needs.push(this.rely(use.by));
      });
      if (!this.covers(rest, subsumer ? [subsumer] : [])) throw new Objection('a clause was lost');
      if (subsumer && !isTautology(rest)) needs.push(subsumer);
      if (this.nodes.budget.left <= 0) yield;
    }
    this.refuseCircles();
  }

  private isReduction({ before, from, to, result, by }: Use<Lemma>): boolean {
    const { order } = this;
    const equation = this.nodes.equation(true, from, to);
    this.nodes.budget.left -= 100;
    const premise = this.literalsOf(by);
    const isSmaller = (literal: Literal, i: number): boolean =>
      order.isGreaterLiteral(literal, equation) && subsumes(premise, before.with(i, equation));
    const isMoreGeneral = ([left, right]: readonly Node[]): boolean =>
      generalises([left, right], [from, to]) && !generalises([from], [left]);
    const encompasses =
      [before, premise].every(
        (clause) => clause.length === 1 && clause[0].positive && isEquation(clause[0]),
      ) && [premise[0].atom.args, premise[0].atom.args.toReversed()].some(isMoreGeneral);
    if (order.isGreater(from, to) && (encompasses || before.some(isSmaller))) return true;
    return isTautology([result]) && (before.some(isSmaller) || subsumes(premise, before));
  }

  private refuseCircles(): void {
    const users = new Map<Lemma, Lemma[]>();
    const waiting = new Map<Lemma, number>();
    for (const [lemma, needs] of this.needs) {
      waiting.set(lemma, needs.length);
      for (const need of needs) append(users, need, lemma);
    }
    const settled = [...waiting.keys()].filter((lemma) => waiting.get(lemma) === 0);
    for (const lemma of settled) {
      for (const user of users.get(lemma) ?? []) {
        const count = (waiting.get(user) ?? 0) - 1;
        waiting.set(user, count);
        if (count === 0) settled.push(user);
      }
    }
    if (settled.length < waiting.size) throw new Objection('some clauses are redundant only by each other');
  }
}
