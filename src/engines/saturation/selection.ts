// Which literals of a clause take part in inferences. The calculus is complete if that is one negative
// literal, or else all the maximal ones. So a selection function may only name a negative literal or none.
import { cheapest } from '../../base/collections';
import type { Clause } from './clause';
import type { Inferences } from './inferences';
import type { Ordering } from './ordering';
import { atomOf, isPositive, type Literal, type Terms } from './terms';

interface Choice {
  readonly terms: Terms;
  readonly negative: readonly Literal[];
  readonly maximal: readonly Literal[];
  estimate(literal: Literal, enough: number): number;
}

const MAX_ESTIMATE = 1000;

const largest = (terms: Terms, literals: readonly Literal[]): Literal | undefined =>
  cheapest(literals, (literal) => -terms.size(atomOf(literal)));

const isNegative = (literal: Literal): boolean => !isPositive(literal);

/** A literal with few variables has few partners. */
const vagueness = (terms: Terms, atom: number): number =>
  4 * terms.collectVariables(atom, new Set()).size - terms.size(atom);

const SELECTIONS = {
  none: () => undefined,
  largest: ({ terms, negative }) => largest(terms, negative),
  smallest: ({ terms, negative }) => cheapest(negative, (literal) => terms.size(atomOf(literal))),
  specific: ({ terms, negative }) => cheapest(negative, (literal) => vagueness(terms, atomOf(literal))),
  'if-maximal': ({ terms, maximal }) => largest(terms, maximal.filter(isNegative)),
  'if-several': ({ terms, negative, maximal }) => (maximal.length > 1 ? largest(terms, negative) : undefined),
  /** The literal with the fewest partners among the active clauses (Hoder, Reger, Suda and Voronkov, 2016). */
  lookahead({ terms, negative, maximal, estimate }) {
    const candidates =
      maximal.length === 1 && isPositive(maximal[0]) ? [...negative, maximal[0]] : [...negative];
    let fewest = MAX_ESTIMATE;
    const best = cheapest(
      candidates.sort((a, b) => terms.size(atomOf(b)) - terms.size(atomOf(a))),
      (literal) => {
        fewest = Math.min(fewest, estimate(literal, fewest));
        return fewest;
      },
    );
    return negative.find((literal) => literal === best);
  },
} satisfies Record<string, (choice: Choice) => Literal | undefined>;

export type Selection = keyof typeof SELECTIONS;

export const SELECTION_NAMES = Object.keys(SELECTIONS) as Selection[];

export function select(
  clause: Clause,
  selection: Selection,
  { terms, ordering, inferences }: { terms: Terms; ordering: Ordering; inferences: Inferences },
): void {
  const { literals } = clause;
  clause.eligible = literals;
  if (literals.length === 1) return;
  const negative = literals.filter(isNegative);
  const maximal = literals.filter((own) => !literals.some((other) => ordering.isGreaterLiteral(other, own)));
  terms.budget.left -= 10 * literals.length;
  const estimate = (literal: Literal, enough: number): number => inferences.estimate(clause, literal, enough);
  clause.selected =
    (negative.length > 0 && SELECTIONS[selection]({ terms, negative, maximal, estimate })) || 0;
  clause.eligible = clause.selected === 0 ? maximal : [clause.selected];
}
