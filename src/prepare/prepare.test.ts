import { expect, test } from 'vitest';
import { axioms, read, solve } from '../testing/in-process';
import { prepare } from './prepare';
import { allBut } from './techniques';

const KEEP_CLAUSES = ['unused-definitions', 'pure-predicates'];
const taskOf = (...formulas) =>
  prepare(read(axioms(...formulas)), { uses: allBut(KEEP_CLAUSES), minSize: 1 }).main.task;

test('sorts that never meet are inferred, and those with few terms are capped', () => {
  const { sorts } = taskOf('on(p1,l) & ~ on(p2,l)', '! [P,L] : (on(P,L) <=> ~ on(P,turn(L)))');
  expect(sorts.map(({ cap }) => cap).sort()).toEqual([2, Infinity]);
});

test.each([
  ['! [X] : (f(X) != X & f(f(X)) != X)', true],
  ['! [X] : f(f(X)) = X', false],
  ['! [X,Y] : (f(X) != f(Y) | X = Y)', false],
])('%s: monotone is %s', (formula, monotone) => {
  expect(taskOf(formula).sorts.every((sort) => sort.monotone)).toBe(monotone);
});

test('constants that must differ are pinned, with or without equality', () => {
  expect(taskOf('a != b & b != c & a != c & d != a').sorts[0].pinned).toBe(3);
  expect(taskOf('! [X] : same(X,X)', '~ same(a,b) & ~ same(b,c) & ~ same(c,a)').sorts[0].pinned).toBe(3);
});

const PIGEONS = ['a != b & b != c & a != c', '! [X,Y] : (X = Y | (p(X) <~> p(Y)))'];

test.each([
  ['no functions', PIGEONS],
  ['a clause that caps the domain', ['! [X] : (X = a | X = b)', '! [X] : (f(X) != X & f(f(X)) != X)']],
  ['functions that only lead from one sort to another', ['! [X] : ? [Y] : r(X,Y)', '! [Y] : ~ r(a,Y)']],
])('a problem with %s is refuted for all sizes', async (_, formulas) => {
  expect((await solve(axioms(...formulas))).status).toBe('Unsatisfiable');
});

test('a problem with only infinite models is never refuted', async () => {
  const order = axioms('! [X] : (~ r(X,X) & ? [Y] : r(X,Y))', '! [X,Y,Z] : ((r(X,Y) & r(Y,Z)) => r(X,Z))');
  expect((await solve(order, { maxSize: 6 })).status).toBe('GaveUp');
});

test('a capped sort that is not monotone grows by an element that no constant names', async () => {
  const text = axioms('! [X] : (X = a <=> p(X))', '! [Y] : (f(Y) != Y & f(f(Y)) != Y & f(f(f(Y))) != Y)');
  for (const disable of [[], ['constant-symmetry']])
    expect((await solve(text, { disable })).status).toBe('Satisfiable');
});

test('a clause about the elements of one sort does not subsume one about those of another', async () => {
  const text = `tff(s,type,s:$tType). tff(t,type,t:$tType). tff(a,type,a:s). tff(b,type,b:s).
    tff(c,type,c:t). tff(d,type,d:t). tff(e,type,e:t). tff(f,type,f:t>t).
    tff(1,axiom, a != b & ! [X:s] : (X = a | X = b)).
    tff(2,axiom, $distinct(c,d,e) & ! [Y:t] : (f(Y) = c | f(Y) = d)).
    tff(3,conjecture, f(c) != e).`;
  expect((await solve(text)).status).toBe('Theorem');
});

test('a clause is not eliminated if its repair would need a huge table', async () => {
  const text = axioms(
    '! [X,Y] : (f(X) != f(Y) | X = Y)',
    '! [X] : (p(X,X,X,X,X,X) | f(X) = X)',
    '! [A] : (~ p(A,A,A,A,A,f(A)) | f(A) = A)',
  );
  expect((await solve(text, { size: 45, strategy: 'lazy' })).status).toBe('Satisfiable');
});

test('direct search sees that an empty clause refutes all sizes', async () => {
  const text = axioms('p(a) & ! [X] : ~ p(X)', '! [X] : (q(X) <~> q(f(X)))');
  expect((await solve(text, { strategy: 'sem', maxSize: 4 })).status).toBe('Unsatisfiable');
});
