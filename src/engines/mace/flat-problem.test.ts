import { expect, test } from 'vitest';
import { largest } from '../../base/collections';
import { clausify } from '../../prepare/clausify';
import { allBut } from '../../prepare/techniques';
import { read } from '../../testing/in-process';
import { toFlatProblem } from './flat-problem';

function width(clause, disable = []) {
  const uses = allBut(disable);
  const { signature, clauses } = clausify(read(`cnf(c, axiom, ${clause}).`), uses);
  const task = {
    signature,
    clauses,
    sorts: [{ parent: 0, pinned: 0, cap: Infinity, monotone: false }],
    limits: [Infinity],
  };
  return largest(
    toFlatProblem(task, uses).families.flatMap(({ parts }) => parts.map(({ sorts }) => sorts.length)),
    0,
  );
}

test.each([
  ['term-definitions', 'p(f(a,b), f(b,a))', 3, 4],
  ['open-definitions', 'p(f(f(f(X,Y),Y),X), f(f(Y,X),Y))', 4, 7],
  ['splitting', '~ e(A,B) | ~ e(B,C) | ~ e(C,D) | ~ e(D,E)', 2, 5],
  ['equation-flattening', 'f(X,Y) = g(X,Y)', 3, 4],
])('%s narrows %s', (technique, clause, narrow, wide) => {
  const others = technique === 'splitting' ? [] : ['splitting'];
  expect([width(clause, others), width(clause, [technique, ...others])]).toEqual([narrow, wide]);
});
