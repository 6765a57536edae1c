import { expect, test } from 'vitest';
import { range, sum } from '../base/collections';
import { symbolsOf } from '../logic/clause';
import { axioms, read } from '../testing/in-process';
import { clausify } from './clausify';
import { allBut } from './techniques';

const clausesOf = (formula, disable = []) => clausify(read(axioms(formula)), allBut(disable)).clauses;
const skolemArities = (...args) =>
  symbolsOf(clausesOf(...args))
    .filter(({ name }) => name.includes('skolem'))
    .map(({ args }) => args.length);

test.each([
  ['equivalences', (n) => range(n).reduce((inner, i) => `(p${i} <=> ${inner})`, 'q')],
  [
    'a disjunction of conjunctions',
    (n) =>
      range(n)
        .map((i) => `(a${i} & b${i})`)
        .join(' | '),
  ],
  ['alternating junctions', (n) => range(n).reduce((inner, i) => `(a${i} | (b${i} & ${inner}))`, 'q')],
  [
    'a long guard on a long conjunction',
    (n) =>
      `${range(n)
        .map((i) => `a${i}`)
        .join(' | ')} | (${range(n)
        .map((i) => `b${i}`)
        .join(' & ')})`,
  ],
  [
    'quantified equivalences',
    (n) => `! [X] : ${range(n).reduce((inner, i) => `(p${i}(X) <=> ? [X] : ${inner})`, 'q(X)')}`,
  ],
])('the clauses for %s grow linearly', (_, formula) => {
  for (const n of [10, 100, 1000])
    expect(sum(clausesOf(formula(n)).map(({ literals }) => literals.length))).toBeLessThan(25 * n);
});

test('a Skolem function takes only the variables that its witness depends on', () => {
  const formula = '! [X,Y] : ? [U,V] : (p(X,U) & q(V) & r(Y))';
  expect(skolemArities(formula)).toEqual([1, 0]);
  expect(skolemArities(formula, ['miniscoping'])).toEqual([2, 2]);
  expect(skolemArities('! [X,Y,Z] : ? [U] : (p(X,Y,Z,U) & ? [V] : q(U,V))')).toEqual([3, 1]);
});

test('distinct constants are kept as a group, not as pairs', () => {
  const { clauses, distinct } = clausify(
    read(axioms(`$distinct(${range(1000).map((i) => `c${i}`)})`)),
    allBut([]),
  );
  expect([clauses.length, distinct[0].length]).toEqual([0, 1000]);
});
