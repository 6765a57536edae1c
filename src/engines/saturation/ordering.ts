// The Knuth-Bendix ordering with all weights 1, and the lexicographic path ordering. "Greater" always means
// greater in every ground instance.
//
// A literal of a predicate is greater than any equation, and is compared by its atom and then with the
// negative one greater. `s = t` counts as the multiset {s, t}, and `s != t` as {s, s, t, t}.
import {
  ARGS,
  ARITY,
  atomOf,
  HEAD,
  isPositive,
  type Literal,
  NOTE,
  SIZE,
  type Term,
  type Terms,
  VARIABLES,
} from './terms';

const UNORIENTED = 3;

export class Ordering {
  private balance = new Int32Array(64);
  private deficits = 0;

  /** `ranks` are by head, and all differ. */
  constructor(
    private readonly terms: Terms,
    readonly kind: 'kbo' | 'lpo',
    readonly ranks: Int32Array,
  ) {}

  isGreater(s: Term, t: Term): boolean {
    const { terms } = this;
    if (s === t || s < 0) return false;
    if (t < 0) return terms.hasVariable(s, t);
    terms.budget.left -= 1;
    if ((terms.cells[t + VARIABLES] & ~terms.cells[s + VARIABLES]) !== 0) return false;
    return this.kind === 'kbo' ? this.isGreaterByWeight(s, t) : this.isGreaterByPath(s, t);
  }

  private isGreaterByWeight(s: Term, t: Term): boolean {
    const { cells } = this.terms;
    if (cells[s + SIZE] < cells[t + SIZE]) return false;
    if (cells[s + SIZE] === cells[t + SIZE]) {
      if (this.ranks[cells[s + HEAD]] < this.ranks[cells[t + HEAD]]) return false;
      if (cells[s + HEAD] === cells[t + HEAD]) {
        let i = ARGS;
        while (cells[s + i] === cells[t + i]) i++;
        if (!this.isGreater(cells[s + i], cells[t + i])) return false;
      }
    }
    if (cells[t + VARIABLES] === 0) return true;
    this.balance.fill(0);
    this.deficits = 0;
    this.count(s, 1);
    this.count(t, -1);
    return this.deficits === 0;
  }

  private count(term: Term, change: number): void {
    if (term < 0) {
      if (~term >= this.balance.length) {
        const larger = new Int32Array(2 * ~term);
        larger.set(this.balance);
        this.balance = larger;
      }
      this.balance[~term] += change;
      if (this.balance[~term] < 0) this.deficits++;
      return;
    }
    const { cells } = this.terms;
    if (cells[term + VARIABLES] === 0) return;
    this.terms.budget.left -= 1;
    for (let i = 0; i < cells[term + ARITY]; i++) this.count(cells[term + ARGS + i], change);
  }

  /** Löchner's formulation, which compares no pair of subterms twice in vain. */
  private isGreaterByPath(s: Term, t: Term): boolean {
    const { cells } = this.terms;
    if (cells[s + HEAD] !== cells[t + HEAD])
      return this.ranks[cells[s + HEAD]] > this.ranks[cells[t + HEAD]]
        ? this.exceedsArguments(s, t, 0)
        : this.hasArgumentAtLeast(s, t, 0);
    let i = 0;
    while (cells[s + ARGS + i] === cells[t + ARGS + i]) i++;
    return this.isGreater(cells[s + ARGS + i], cells[t + ARGS + i])
      ? this.exceedsArguments(s, t, i + 1)
      : this.hasArgumentAtLeast(s, t, i + 1);
  }

  private exceedsArguments(s: Term, t: Term, from: number): boolean {
    const { cells } = this.terms;
    for (let i = from; i < cells[t + ARITY]; i++) if (!this.isGreater(s, cells[t + ARGS + i])) return false;
    return true;
  }

  private hasArgumentAtLeast(s: Term, t: Term, from: number): boolean {
    const { cells } = this.terms;
    for (let i = from; i < cells[s + ARITY]; i++)
      if (cells[s + ARGS + i] === t || this.isGreater(cells[s + ARGS + i], t)) return true;
    return false;
  }

  /** 0 if neither side is greater. */
  greaterSide(equation: Term): Term {
    const { cells } = this.terms;
    const left = cells[equation + ARGS];
    const right = cells[equation + ARGS + 1];
    cells[equation + NOTE] ||= this.isGreater(left, right) ? 1 : this.isGreater(right, left) ? 2 : UNORIENTED;
    return cells[equation + NOTE] === UNORIENTED ? 0 : cells[equation + ARGS + cells[equation + NOTE] - 1];
  }

  /** The sides that are greater in some instance. */
  largeSides(equation: Term): Term[] {
    const greater = this.greaterSide(equation);
    return greater !== 0 ? [greater] : [this.terms.arg(equation, 0), this.terms.arg(equation, 1)];
  }

  isGreaterLiteral(a: Literal, b: Literal): boolean {
    const { terms } = this;
    const [first, second] = [atomOf(a), atomOf(b)];
    if (first === second) return a < b;
    if (!terms.isEquation(first)) return terms.isEquation(second) || this.isGreater(first, second);
    if (!terms.isEquation(second)) return false;
    const s = terms.arg(first, 0);
    const t = terms.arg(first, 1);
    const u = terms.arg(second, 0);
    const v = terms.arg(second, 1);
    const shared = s === u || s === v ? s : t === u || t === v ? t : 0;
    if (shared === 0)
      return (this.isGreater(s, u) || this.isGreater(t, u)) && (this.isGreater(s, v) || this.isGreater(t, v));
    const own = s + t - shared;
    const other = u + v - shared;
    if (isPositive(a) === isPositive(b)) return this.isGreater(own, other);
    return isPositive(a)
      ? this.isGreater(own, other) && this.isGreater(own, shared)
      : this.isGreater(own, other) || this.isGreater(shared, other);
  }
}
