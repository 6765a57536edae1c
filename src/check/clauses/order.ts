// The ordering under which a set is saturated, by its definitions. "Greater" holds in every ground instance.
import type { TermOrdering } from '../../logic/evidence';
import type { Sym } from '../../logic/signature';
import { isEquation, type Literal, type Node, Objection } from './nodes';

export class Order {
  private readonly ranks: ReadonlyMap<Sym | undefined, number>;
  private readonly known = new Map<number, boolean>();

  constructor(private readonly ordering: TermOrdering) {
    this.ranks = new Map(ordering.precedence.map((symbol, rank) => [symbol, rank]));
  }

  /** Changing the sign of every predicate changes no model but by their complements. */
  isNegative(literal: Literal): boolean {
    return literal.positive === (this.ordering.reversesPolarity && !isEquation(literal));
  }

  private rank({ symbol }: Node): number {
    const rank = this.ranks.get(symbol);
    if (rank === undefined) throw new Objection(`${symbol?.name} has no precedence`);
    return rank;
  }

  isGreater(s: Node, t: Node): boolean {
    if (s === t || !s.symbol) return false;
    if (!t.symbol) return countVariables(s).has(t);
    if (this.ordering.kind === 'kbo') return this.byWeight(s, t);
    // Without a memory of pairs, the path ordering takes exponential time.
    const key = s.id * 2 ** 26 + t.id;
    const answer = this.known.get(key) ?? this.byPath(s, t);
    this.known.set(key, answer);
    return answer;
  }

  private byWeight(s: Node, t: Node): boolean {
    if (s.size < t.size || (s.size === t.size && !this.byHeadOrArguments(s, t))) return false;
    const own = countVariables(s);
    return [...countVariables(t)].every(([variable, count]) => count <= (own.get(variable) ?? 0));
  }

  private byPath(s: Node, t: Node): boolean {
    return (
      s.args.some((arg) => arg === t || this.isGreater(arg, t)) ||
      (this.byHeadOrArguments(s, t) && t.args.every((arg) => this.isGreater(s, arg)))
    );
  }

  private byHeadOrArguments(s: Node, t: Node): boolean {
    if (s.symbol !== t.symbol) return this.rank(s) > this.rank(t);
    const first = s.args.findIndex((arg, i) => arg !== t.args[i]);
    return this.isGreater(s.args[first], t.args[first]);
  }

  /** Predicates are above equations. `s = t` is the multiset {s, t}, and `s != t` is {s, s, t, t}. */
  isGreaterLiteral(a: Literal, b: Literal): boolean {
    if (isEquation(a) !== isEquation(b)) return isEquation(b);
    const [own, other] = [a, b].map((literal) => {
      const terms = isEquation(literal) ? literal.atom.args : [literal.atom];
      return this.isNegative(literal) ? [...terms, ...terms] : [...terms];
    });
    const unshared = other.filter(
      (term) => !own.includes(term) || own.splice(own.indexOf(term), 1).length === 0,
    );
    return own.length > 0 && unshared.every((term) => own.some((larger) => this.isGreater(larger, term)));
  }
}

function countVariables(node: Node, counts = new Map<Node, number>()): Map<Node, number> {
  if (!node.symbol) counts.set(node, (counts.get(node) ?? 0) + 1);
  if (!node.isGround) for (const arg of node.args) countVariables(arg, counts);
  return counts;
}
