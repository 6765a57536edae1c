// Unit-resulting resolution: when facts contradict all literals of a clause but one, that one is a new
// fact. Positive facts so lead forward from the data, and negative ones backward from the goal. Facts
// keep their variables, a fact that another subsumes is dropped, and no table is ever listed.
//
// Every fact follows from the clauses, so two that contradict each other refute them. If the clauses are
// Horn and all positive facts have been used, those facts are their least model.
import type { Resumable } from '../../logic/budget';
import { append, cheapest } from '../../logic/collections';
import type { EngineContext } from '../engine';
import type { Finding, Method } from './epr';
import { type Atom, type RelationalClause, type RelationalLiteral, slotOf } from './relational';
import { Trie } from './trie';
import { generalises, Unifier } from './unifier';

const BYTES_PER_FACT = 320;
/** Longer clauses are used forward only. */
const MAX_BACKWARD_LITERALS = 3;

/** Its arguments are a pattern. `premises` are by literal of the clause; the missing one is the fact itself. */
interface Fact extends RelationalLiteral {
  readonly clause: RelationalClause;
  readonly premises: readonly (Fact | undefined)[];
}

/** Facts that wait to be used: the most general first, and the oldest among equals. */
class Agenda {
  private readonly buckets: { facts: Fact[]; next: number }[] = [];

  push(fact: Fact): void {
    const weight = fact.args.reduce((total, argument, i) => total + (argument === i ? 0 : 1), 0);
    this.buckets[weight] ??= { facts: [], next: 0 };
    this.buckets[weight].facts.push(fact);
  }

  pop(): Fact | undefined {
    const bucket = this.buckets.find((own) => own && own.next < own.facts.length);
    return bucket?.facts[bucket.next++];
  }
}

export class Chaining implements Method {
  private readonly facts: Fact[] = [];
  private readonly agendas = { forward: new Agenda(), backward: new Agenda() };
  private readonly trie: Trie;
  /** By predicate and sign, the roots for all facts and for those that have been used. */
  private readonly known: number[] = [];
  private readonly used: number[] = [];
  private readonly occurrences = new Map<number, [RelationalClause, number][]>();
  private readonly unifier = new Unifier();
  private contradiction: [Fact, Fact] | undefined;
  private bytes = 0;

  constructor(
    private readonly clauses: readonly RelationalClause[],
    private readonly context: EngineContext,
  ) {
    this.trie = new Trie(context.budget);
  }

  *decide(): Resumable<Finding> {
    const { budget, memory } = this.context;
    if (this.clauses.some(({ literals }) => literals.length === 0))
      return { kind: 'refuted', instances: () => [[]] };
    for (const clause of this.clauses) {
      const { literals } = clause;
      this.unifier.reserve(clause.variableCount);
      if (literals.length === 1) this.conclude(clause, 0, [undefined], clause.variableCount);
      else
        for (const [i, { symbol, positive }] of literals.entries())
          append(this.occurrences, slotOf(symbol, !positive), [clause, i]);
    }
    const isHorn = this.clauses.every(
      ({ literals }) => literals.filter(({ positive }) => positive).length <= 1,
    );
    // The work of the two directions is kept level.
    let lead = 0;
    while (!this.contradiction) {
      const { forward, backward } = this.agendas;
      const fact =
        (lead > 0 ? backward.pop() : undefined) ?? forward.pop() ?? (isHorn ? undefined : backward.pop());
      if (!fact)
        return isHorn
          ? {
              kind: 'saturated',
              regions: this.facts.flatMap(({ positive, symbol, args }) =>
                positive ? { symbol, pattern: args, exceptions: [] } : [],
              ),
            }
          : { kind: 'stuck' };
      const before = budget.left;
      this.use(fact);
      lead += (fact.positive ? 1 : -1) * (before - budget.left);
      memory.hold(this.bytes + this.trie.bytes);
      if (budget.left <= 0) yield;
    }
    const { contradiction } = this;
    return { kind: 'refuted', instances: () => this.groundProof(contradiction) };
  }

  private root(roots: number[], { symbol }: Atom, positive: boolean): number {
    roots[slotOf(symbol, positive)] ??= this.trie.newRoot();
    return roots[slotOf(symbol, positive)];
  }

  /** The fact's number among all, unless another fact subsumes it. */
  private numberUnlessSubsumed(fact: RelationalLiteral): number | undefined {
    let own = this.facts.length;
    for (const number of this.trie.candidates(this.root(this.known, fact, fact.positive), fact.args, false)) {
      if (this.facts[number] === fact) own = number;
      else if (generalises(this.facts[number].args, fact.args)) return undefined;
    }
    return own;
  }

  private use(fact: Fact): void {
    const { unifier } = this;
    const number = this.numberUnlessSubsumed(fact);
    if (number === undefined) return;
    this.trie.insert(this.root(this.used, fact, fact.positive), fact.args, number);
    for (const [clause, index] of this.occurrences.get(slotOf(fact.symbol, fact.positive)) ?? []) {
      const { literals, variableCount } = clause;
      this.context.budget.left -= 2 + literals.length + fact.args.length / 2;
      unifier.reserve(variableCount + fact.args.length);
      if (unifier.unify(literals[index].args, 0, fact.args, variableCount)) {
        const premises = literals.map((_, i) => (i === index ? fact : undefined));
        for (const goal of this.conclusionsOf(clause, index))
          this.join(clause, goal, premises, variableCount + fact.args.length);
      }
      unifier.undo(0);
    }
  }

  /** One conclusion is enough to notice that a clause without positive literals is false. */
  private conclusionsOf({ literals }: RelationalClause, trigger: number): number[] {
    const others = [...literals.keys()].filter((i) => i !== trigger);
    if (literals.length <= MAX_BACKWARD_LITERALS) return others;
    return literals.some(({ positive }) => positive)
      ? others.filter((i) => literals[i].positive)
      : others.slice(0, 1);
  }

  /** Resolves the literals that have no premise yet, all but `goal`, the most instantiated first. */
  private join(clause: RelationalClause, goal: number, premises: (Fact | undefined)[], offset: number): void {
    const { unifier, trie } = this;
    const open = clause.literals.filter((_, i) => i !== goal && !premises[i]);
    if (open.some(({ symbol, positive }) => this.used[slotOf(symbol, !positive)] === undefined)) return;
    const literal = cheapest(open, ({ args }) =>
      args.reduce((count, argument) => count + Number(unifier.resolve(argument, 0) >= 0), 0),
    );
    if (!literal) {
      this.conclude(clause, goal, premises, offset);
      return;
    }
    const index = clause.literals.indexOf(literal);
    const { mark } = unifier;
    unifier.reserve(offset + literal.args.length);
    for (const number of trie.candidates(
      this.root(this.used, literal, !literal.positive),
      unifier.pattern(literal.args, 0),
      true,
    )) {
      if (this.contradiction) break;
      this.context.budget.left -= 5 + literal.args.length;
      premises[index] = this.facts[number];
      if (unifier.unify(literal.args, 0, this.facts[number].args, offset))
        this.join(clause, goal, premises, offset + literal.args.length);
      unifier.undo(mark);
    }
    premises[index] = undefined;
  }

  /** Variables from `offset` on are free for scratch. */
  private conclude(
    clause: RelationalClause,
    goal: number,
    premises: readonly (Fact | undefined)[],
    offset: number,
  ): void {
    const { unifier, trie } = this;
    const { positive, symbol } = clause.literals[goal];
    const args = unifier.pattern(clause.literals[goal].args, 0);
    this.context.budget.left -= 8 + args.length;
    if (this.numberUnlessSubsumed({ positive, symbol, args }) === undefined) return;
    const fact = { positive, symbol, args, clause, premises: [...premises] };
    trie.insert(this.root(this.known, fact, positive), args, this.facts.push(fact) - 1);
    this.agendas[positive ? 'forward' : 'backward'].push(fact);
    this.bytes += BYTES_PER_FACT + 4 * args.length;
    const { mark } = unifier;
    unifier.reserve(offset + 2 * args.length);
    for (const number of trie.candidates(this.root(this.known, fact, !positive), args, true)) {
      if (unifier.unify(args, offset, this.facts[number].args, offset + args.length))
        this.contradiction ??= [fact, this.facts[number]];
      unifier.undo(mark);
    }
  }

  /** Replays each step for the one ground atom that is needed of it. Variables left over become element 0. */
  private groundProof([a, b]: readonly [Fact, Fact]): RelationalLiteral[][] {
    const { unifier } = this;
    const grounded = (args: Int32Array): Int32Array =>
      args.map((argument) => Math.min(unifier.resolve(argument, 0), ~0));
    unifier.unify(a.args, 0, b.args, a.args.length);
    const needs = [a, b].map((fact) => ({ fact, atom: grounded(a.args) }));
    const seen = new Map<Fact, Set<string>>();
    const instances: RelationalLiteral[][] = [];
    for (const { fact, atom } of needs) {
      if (seen.get(fact)?.has(atom.join())) continue;
      seen.set(fact, (seen.get(fact) ?? new Set<string>()).add(atom.join()));
      unifier.undo(0);
      let offset = fact.clause.variableCount;
      for (const [i, { args }] of fact.clause.literals.entries()) {
        unifier.reserve(offset + args.length);
        unifier.unify(args, 0, fact.premises[i]?.args ?? atom, offset);
        offset += args.length;
      }
      const instance = fact.clause.literals.map((literal) => ({ ...literal, args: grounded(literal.args) }));
      instances.push(instance);
      for (const [i, premise] of fact.premises.entries())
        if (premise) needs.push({ fact: premise, atom: instance[i].args });
    }
    return instances;
  }

  counters(): Record<string, number> {
    return { facts: this.facts.length };
  }

  dispose(): void {}
}
