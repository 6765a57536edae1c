// What the saturation engine hands to the checkers and the printers. None of it is trusted.
import type { Clause, Literal } from './clause';
import type { Sym } from './signature';
import type { Term } from './term';

/** Rewriting within one place: the atom of a literal, or one side of its equation. */
export interface Rewrite<Source> {
  readonly literal: Literal;
  readonly side: Term;
  /** In turn, `from = to` is an instance of a literal of `by`, and is used at every occurrence. */
  readonly steps: readonly { readonly from: Term; readonly to: Term; readonly by: Source }[];
}

export type Rule =
  | 'input'
  /** `t = c` with a new constant c. */
  | 'definition'
  /** The clause that a name stands for, on the assumption of that name. */
  | 'component'
  /** The empty clause, on the assumption that no component of the premise holds. */
  | 'splitting'
  /** The empty clause from empty clauses whose assumptions cannot all fail. */
  | 'sat_refutation'
  | 'resolution'
  | 'factoring'
  | 'superposition'
  | 'equality_resolution'
  | 'equality_factoring'
  | 'subsumption_resolution'
  | 'demodulation';

export interface ProofStep extends Clause {
  readonly rule: Rule;
  readonly premises: readonly ProofStep[];
  /** The clause holds if these names do. A negative number is the negation of a name. */
  readonly assumptions: readonly number[];
  /** Of the first premise, in its variables. */
  readonly rewrites: readonly Rewrite<ProofStep>[];
  /** Of an input clause: its position. */
  readonly source: number;
}

export interface Proof {
  /** Premises come before their conclusions, and the empty clause is last. */
  readonly steps: readonly ProofStep[];
  /** By name: the clause whose universal closure it stands for. */
  readonly components: ReadonlyMap<number, Clause>;
}

/** A clause with the reason why a saturated set makes it redundant. A member or a tautology needs none. */
export interface Lemma extends Clause {
  /** After these rewrites, */
  rewrites: readonly Rewrite<Lemma>[];
  /** it is a tautology or is subsumed by this. */
  subsumer: Lemma | undefined;
}

export interface Member {
  readonly clause: Lemma;
  readonly selected: Literal | undefined;
  /** Of a unit equation whose left side is the greater one. */
  readonly isOriented?: boolean;
  /** By an earlier member or itself: the conclusions of the inferences between the two. */
  readonly conclusions: ReadonlyMap<Lemma, readonly Lemma[]>;
}

export interface TermOrdering {
  /** Knuth-Bendix with all weights 1, or the lexicographic path ordering. */
  readonly kind: 'kbo' | 'lpo';
  /** From least to greatest. */
  readonly precedence: readonly Sym[];
  /** Whether the positive literals of predicates count as negative, and the other way round. */
  readonly reversesPolarity: boolean;
}

export interface Saturation {
  readonly ordering: TermOrdering;
  readonly members: readonly Member[];
  /** By input clause: one that subsumes it. */
  readonly inputs: readonly (Lemma | undefined)[];
}
