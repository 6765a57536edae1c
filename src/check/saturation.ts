// Whether a set of clauses shows that the input clauses have a model: it covers each of them, lacks the empty
// clause, and covers the conclusion of every inference among its members. A conclusion is smaller than its
// premise, so that makes the inference redundant. The inferences are found here, not taken from the engine.
//
// This file and those in clauses/ are all that has to be trusted, beside the clausifier.
import type { Budget, Resumable } from '../base/budget';
import { append } from '../base/collections';
import type { Clause } from '../logic/clause';
import type { Lemma, Member, Saturation } from '../logic/evidence';
import type { SortId, Sym } from '../logic/signature';
import { Calculus, otherSide, type Place, type Premise, placesOf, targetsIn } from './clauses/calculus';
import {
  isEquation,
  type Literal,
  type Node,
  Nodes,
  Objection,
  type Substitution,
  sameLiteral,
} from './clauses/nodes';
import { Order } from './clauses/order';
import { Coverage } from './clauses/redundancy';

type MemberPlace = Place<Premise & { readonly member: Member }>;

/** Why the set shows nothing, if that is so. */
export function* findSaturationFlaw(
  { clauses: inputs, isRelaxed }: { readonly clauses: readonly Clause[]; readonly isRelaxed?: boolean },
  saturation: Saturation,
  budget: Budget,
): Resumable<string | undefined> {
  if (isRelaxed) return 'the clauses say less than the problem';
  try {
    yield* new Check(saturation, budget).run(inputs);
    return undefined;
  } catch (error) {
    if (error instanceof Objection) return error.message;
    throw error;
  }
}

class Check {
  private readonly nodes: Nodes;
  private readonly order: Order;
  private readonly calculus: Calculus;
  private readonly coverage: Coverage;

  constructor(
    private readonly saturation: Saturation,
    private readonly budget: Budget,
  ) {
    this.nodes = new Nodes(budget);
    this.order = new Order(saturation.ordering);
    this.calculus = new Calculus(this.nodes, (place, unifier) => this.isEligible(place, unifier));
    this.coverage = new Coverage(
      this.nodes,
      this.order,
      new Set(saturation.members.map(({ clause }) => clause)),
    );
  }

  *run(inputs: readonly Clause[]): Resumable<void> {
    const { nodes, calculus, coverage, saturation, budget } = this;
    for (const [position, input] of inputs.entries()) {
      const lemma = saturation.inputs[position];
      if (!coverage.covers(nodes.clause(input), lemma ? [lemma] : []))
        throw new Objection('an input clause was lost');
      if (budget.left <= 0) yield;
    }
    // Second premises come from a copy of the set with other variables.
    const [atoms, subterms] = [new Partners(), new Partners()];
    for (const member of saturation.members) {
      for (const place of this.eligiblePlaces(member, 1)) {
        if (!isEquation(place.literal) && !place.literal.positive) atoms.add(place.side, place);
        for (const subterm of targetsIn(place)) subterms.add(subterm, place);
      }
      if (budget.left <= 0) yield;
    }
    for (const member of saturation.members) {
      for (const place of this.eligiblePlaces(member, 0)) {
        const { literal, side, premise } = place;
        this.demand('equality resolution', calculus.equalityResolution(place), place, place);
        if (!this.order.isNegative(literal))
          for (const twin of placesOf(premise))
            this.demand('factoring', calculus.factoring(place, twin), place, place);
        for (const [node, other] of literal.positive
          ? (isEquation(literal) ? subterms : atoms).of(side)
          : []) {
          if (isEquation(literal))
            this.demand('superposition', calculus.superposition(place, other, node), place, other);
          else this.demand('resolution', calculus.resolution(place, other), place, other);
          if (budget.left <= 0) yield;
        }
      }
    }
    yield* coverage.verifyLemmas();
  }

  private eligiblePlaces(member: Member, copy: number): MemberPlace[] {
    const { nodes } = this;
    const literals = nodes.clause(member.clause, copy);
    if (literals.length === 0) throw new Objection('it has the empty clause');
    const wanted = member.selected && nodes.literal(member.selected, member.clause.sorts, copy);
    const selected = wanted && literals.find((literal) => sameLiteral(literal, wanted));
    if (wanted && !(selected && this.order.isNegative(selected)))
      throw new Objection('a selected literal is no negative literal of its clause');
    return placesOf({ literals, selected, member }).filter((place) => this.isEligible(place, new Map()));
  }

  /** The literal is selected, or none is and it is maximal. Its side is not the smaller one. */
  private isEligible(place: Place, unifier: Substitution): boolean {
    const { nodes, order } = this;
    const { premise, literal, side } = place;
    if (premise.selected && premise.selected !== literal) return false;
    if (isEquation(literal)) {
      const [own, other] = [side, otherSide(place)].map((node) => nodes.apply(node, unifier));
      if (order.isGreater(other, own) || (own === other && literal.positive)) return false;
    }
    if (premise.selected || premise.literals.length === 1) return true;
    const instance = ({ positive, atom }: Literal): Literal => ({
      positive,
      atom: nodes.apply(atom, unifier),
    });
    const own = instance(literal);
    this.budget.left -= 20 * premise.literals.length;
    return !premise.literals.some(
      (other) => other !== literal && order.isGreaterLiteral(instance(other), own),
    );
  }

  private demand(rule: string, conclusion: Literal[] | undefined, a: MemberPlace, b: MemberPlace): void {
    const [first, second] = [a.premise.member, b.premise.member];
    const between = (own: Member, other: Member): readonly Lemma[] => own.conclusions.get(other.clause) ?? [];
    if (
      conclusion &&
      !this.coverage.covers(conclusion, [...between(first, second), ...between(second, first)])
    )
      throw new Objection(`an inference by ${rule} is not redundant`);
  }
}

/** Places by a term that they have. It leaves out only the terms that plainly do not unify with a given one. */
class Partners {
  private readonly open = new Map<Sym | undefined, [Node, MemberPlace][]>();
  private readonly ground = new Map<Sym | undefined, [Node, MemberPlace][]>();
  private readonly byGroundNode = new Map<Node, [Node, MemberPlace][]>();
  private readonly bySort = new Map<SortId, [Node, MemberPlace][]>();

  add(node: Node, place: MemberPlace): void {
    const entry: [Node, MemberPlace] = [node, place];
    append(node.isGround ? this.ground : this.open, node.symbol, entry);
    if (node.isGround) append(this.byGroundNode, node, entry);
    append(this.bySort, node.sort, entry);
  }

  of(node: Node): readonly [Node, MemberPlace][] {
    if (!node.symbol) return this.bySort.get(node.sort) ?? [];
    const ground = node.isGround ? this.byGroundNode.get(node) : this.ground.get(node.symbol);
    return [...(ground ?? []), ...(this.open.get(node.symbol) ?? [])];
  }
}
