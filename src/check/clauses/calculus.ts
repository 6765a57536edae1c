// The rules of superposition with ordered resolution. Each is sound whatever the restrictions are. With those
// of a saturation they are complete: a set without the empty clause, all of whose inferences are redundant,
// has a model (Bachmair and Ganzinger, 1994).
import { unify } from './matching';
import { isEquation, type Literal, type Node, type Nodes, type Substitution, subterms } from './nodes';

export interface Premise {
  readonly literals: readonly Literal[];
  readonly selected?: Literal;
}

/** A literal of a premise, with one side of its equation or else with its atom. */
export interface Place<P extends Premise = Premise> {
  readonly premise: P;
  readonly literal: Literal;
  readonly side: Node;
}

/** Whether a place may take part in an inference with this unifier. */
export type Restriction = (place: Place, unifier: Substitution) => boolean;

export function placesOf<P extends Premise>(premise: P): Place<P>[] {
  return premise.literals.flatMap((literal) =>
    (isEquation(literal) ? literal.atom.args : [literal.atom]).map((side) => ({ premise, literal, side })),
  );
}

export function otherSide({ literal, side }: Place): Node {
  return literal.atom.args[literal.atom.args[0] === side ? 1 : 0];
}

/** Where superposition may rewrite. */
export function targetsIn({ literal, side }: Place): Node[] {
  return [...subterms(side)].filter((node) => node !== literal.atom);
}

/** The premises of a binary rule must share no variable. A rule that does not apply gives nothing. */
export class Calculus {
  constructor(
    private readonly nodes: Nodes,
    private readonly allows: Restriction,
  ) {}

  private instance(literals: readonly Literal[], unifier: Substitution): Literal[] {
    return literals.map(({ positive, atom }) => ({ positive, atom: this.nodes.apply(atom, unifier) }));
  }

  private unifier(a: Node, b: Node, ...places: Place[]): Substitution | undefined {
    this.nodes.budget.left -= 4;
    const unifier = unify(a, b);
    return unifier && places.every((place) => this.allows(place, unifier)) ? unifier : undefined;
  }

  /** From C | A and D | ~B, infer C | D. */
  resolution(a: Place, b: Place): Literal[] | undefined {
    if (isEquation(a.literal) || a.literal.positive === b.literal.positive) return undefined;
    const unifier = this.unifier(a.literal.atom, b.literal.atom, a, b);
    return unifier && this.instance([...restOf(a), ...restOf(b)], unifier);
  }

  /** From C | l = r and D[s], infer C | D[r]. All occurrences go at once, which only makes the result smaller. */
  superposition(equation: Place, target: Place, subterm: Node): Literal[] | undefined {
    const { nodes } = this;
    if (!isEquation(equation.literal) || !equation.literal.positive) return undefined;
    const unifier = this.unifier(equation.side, subterm, equation, target);
    if (!unifier) return undefined;
    const [from, to] = [equation.side, otherSide(equation)].map((side) => nodes.apply(side, unifier));
    const rewritten = this.instance(target.premise.literals, unifier).map(({ positive, atom }) => ({
      positive,
      atom: nodes.replace(atom, from, to),
    }));
    return [...rewritten, ...this.instance(restOf(equation), unifier)];
  }

  /** From C | s != t, infer C. */
  equalityResolution(place: Place): Literal[] | undefined {
    if (!isEquation(place.literal) || place.literal.positive) return undefined;
    const unifier = this.unifier(place.side, otherSide(place), place);
    return unifier && this.instance(restOf(place), unifier);
  }

  /** From C | A | B, infer C | B. From C | s = t | s' = t', infer C | t != t' | s' = t'. */
  factoring(place: Place, twin: Place): Literal[] | undefined {
    const { literal } = place;
    if (literal === twin.literal || literal.positive !== twin.literal.positive) return undefined;
    if (literal.atom.symbol !== twin.literal.atom.symbol || (isEquation(literal) && !literal.positive))
      return undefined;
    const unifier = this.unifier(place.side, twin.side, place);
    if (!unifier) return undefined;
    const difference = isEquation(literal)
      ? [this.nodes.equation(false, otherSide(place), otherSide(twin))]
      : [];
    return this.instance([...restOf(place), ...difference], unifier);
  }
}

function restOf({ premise, literal }: Place): Literal[] {
  return premise.literals.filter((other) => other !== literal);
}
