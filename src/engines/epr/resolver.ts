// Resolves clauses with facts, as each fact arrives: the join that chaining and grounding share.
import type { Budget } from '../../logic/budget';
import { append, cheapest } from '../../logic/collections';
import { type RelationalClause, type RelationalLiteral, slotOf } from './relational';
import { Trie } from './trie';
import { Unifier } from './unifier';

/** By literal of a clause, the fact that contradicts it, where there is one. */
export type Premises<F> = (F | undefined)[];

/** One way to use a clause: `literals` are those to resolve. */
export interface Use {
  readonly clause: RelationalClause;
  readonly literals: readonly number[];
}

/** The arguments of a fact are a pattern. The clause's variables are at offset 0 of the unifier. */
export class Resolver<F extends RelationalLiteral, U extends Use> {
  readonly unifier = new Unifier();
  readonly trie: Trie;
  private readonly facts: F[] = [];
  private readonly roots: number[] = [];
  private readonly triggers = new Map<number, [U, number][]>();

  /** `onMatch` is also told the first variable that is free for scratch. */
  constructor(
    uses: readonly U[],
    private readonly budget: Budget,
    private readonly onMatch: (use: U, premises: Readonly<Premises<F>>, offset: number) => void,
  ) {
    this.trie = new Trie(budget);
    for (const use of uses) {
      for (const index of use.literals) {
        const { symbol, positive } = use.clause.literals[index];
        append(this.triggers, slotOf(symbol, !positive), [use, index]);
      }
    }
  }

  /** Reports every match that has this fact among its premises. */
  add(fact: F): void {
    const { unifier, trie, roots } = this;
    const slot = slotOf(fact.symbol, fact.positive);
    roots[slot] ??= trie.newRoot();
    trie.insert(roots[slot], fact.args, this.facts.push(fact) - 1);
    for (const [use, index] of this.triggers.get(slot) ?? []) {
      const { literals, variableCount } = use.clause;
      this.budget.left -= 8 + literals.length + fact.args.length;
      unifier.reserve(variableCount + fact.args.length);
      if (unifier.unify(literals[index].args, 0, fact.args, variableCount)) {
        this.join(
          use,
          literals.map((_, i) => (i === index ? fact : undefined)),
          variableCount + fact.args.length,
        );
      }
      unifier.undo(0);
    }
  }

  /** The most instantiated literal goes first. */
  private join(use: U, premises: Premises<F>, offset: number): void {
    const { unifier, trie, roots, facts } = this;
    const { literals } = use.clause;
    const rootFor = (index: number): number | undefined =>
      roots[slotOf(literals[index].symbol, !literals[index].positive)];
    const open = use.literals.filter((index) => !premises[index]);
    const unbound = (index: number): number =>
      literals[index].args.reduce((count, argument) => count + Number(unifier.resolve(argument, 0) >= 0), 0);
    const index =
      open.length === 1
        ? open[0]
        : cheapest(open, (other) => (rootFor(other) === undefined ? -1 : unbound(other)));
    if (index === undefined) {
      this.onMatch(use, premises, offset);
      return;
    }
    const root = rootFor(index);
    if (root === undefined) return;
    const { args } = literals[index];
    const { mark } = unifier;
    unifier.reserve(offset + args.length);
    for (const number of trie.candidates(root, unifier.pattern(args, 0), true)) {
      this.budget.left -= 10 + args.length;
      premises[index] = facts[number];
      if (unifier.unify(args, 0, facts[number].args, offset)) this.join(use, premises, offset + args.length);
      unifier.undo(mark);
    }
    premises[index] = undefined;
  }
}
