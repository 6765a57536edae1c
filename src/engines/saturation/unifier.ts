// Unification of terms from two clauses, without renaming them first: each term comes with its bank, 0 or 1.
import {
  ARGS,
  ARITY,
  atomOf,
  HEAD,
  type Literal,
  type Term,
  type Terms,
  TermTooLarge,
  VARIABLES,
  withSignOf,
} from './terms';

const MAX_STEPS = 200_000;

export type Bank = 0 | 1;

export class Unifier {
  // By slot, which is twice the variable plus its bank.
  private readonly bound: Term[] = [];
  private readonly banks: number[] = [];
  /** What `apply` has made of the variable. */
  private readonly images: Term[] = [];
  private readonly trail: number[] = [];
  private depth = 0;
  private freshVariables = 0;
  private steps = 0;

  constructor(private readonly terms: Terms) {}

  /** Forgets the last unifier. The two must have one sort. */
  unify(s: Term, sBank: Bank, t: Term, tBank: Bank): boolean {
    this.reset();
    this.steps = 0;
    return this.extend(s, sBank, t, tBank);
  }

  /** With no bindings, `apply` just numbers the variables in the order in which it meets them. */
  reset(): void {
    while (this.depth > 0) {
      const slot = this.trail[--this.depth];
      this.bound[slot] = 0;
      this.images[slot] = 0;
    }
    this.freshVariables = 0;
  }

  /** A unifier can be exponentially larger than its terms. It could not be applied then anyway. */
  private charge(work: number): void {
    this.terms.budget.left -= work;
    if (++this.steps > MAX_STEPS) throw new TermTooLarge();
  }

  private slotOf(variable: Term, bank: number): number {
    const slot = 2 * ~variable + bank;
    while (this.bound.length <= slot) {
      this.bound.push(0);
      this.banks.push(0);
      this.images.push(0);
    }
    return slot;
  }

  private extend(s: Term, sBank: number, t: Term, tBank: number): boolean {
    if (s < 0) return this.bind(this.slotOf(s, sBank), t, tBank);
    if (t < 0) return this.bind(this.slotOf(t, tBank), s, sBank);
    const { cells } = this.terms;
    if (cells[s + HEAD] !== cells[t + HEAD]) return false;
    if ((cells[s + VARIABLES] | cells[t + VARIABLES]) === 0) return s === t;
    if (s === t && sBank === tBank) return true;
    this.charge(2);
    for (let i = ARGS, end = ARGS + cells[s + ARITY]; i < end; i++)
      if (!this.extend(cells[s + i], sBank, cells[t + i], tBank)) return false;
    return true;
  }

  private bind(slot: number, term: Term, bank: number): boolean {
    const { bound, banks } = this;
    if (bound[slot] !== 0) return this.extend(bound[slot], banks[slot], term, bank);
    if (term < 0) {
      const other = this.slotOf(term, bank);
      if (other === slot) return true;
      if (bound[other] !== 0) return this.bind(slot, bound[other], banks[other]);
    } else if (this.occurs(slot, term, bank)) {
      return false;
    }
    bound[slot] = term;
    banks[slot] = bank;
    this.trail[this.depth++] = slot;
    return true;
  }

  private occurs(slot: number, term: Term, bank: number): boolean {
    if (term < 0) {
      const other = this.slotOf(term, bank);
      return (
        other === slot || (this.bound[other] !== 0 && this.occurs(slot, this.bound[other], this.banks[other]))
      );
    }
    const { cells } = this.terms;
    if (cells[term + VARIABLES] === 0) return false;
    this.charge(1);
    for (let i = 0; i < cells[term + ARITY]; i++)
      if (this.occurs(slot, cells[term + ARGS + i], bank)) return true;
    return false;
  }

  apply(term: Term, bank: number): Term {
    const { terms } = this;
    if (term < 0) {
      const slot = this.slotOf(term, bank);
      if (this.images[slot] === 0) {
        const isFree = this.bound[slot] === 0;
        if (isFree) this.trail[this.depth++] = slot;
        this.images[slot] = isFree ? ~this.freshVariables++ : this.apply(this.bound[slot], this.banks[slot]);
      }
      return this.images[slot];
    }
    if (terms.cells[term + VARIABLES] === 0) return term;
    const arity = terms.cells[term + ARITY];
    for (let i = 0; i < arity; i++) terms.push(this.apply(terms.arg(term, i), bank));
    return terms.make(terms.head(term), arity);
  }

  applyToLiteral(literal: Literal, bank: number): Literal {
    return withSignOf(literal, this.apply(atomOf(literal), bank));
  }
}
