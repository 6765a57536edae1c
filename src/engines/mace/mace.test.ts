import { expect, test } from 'vitest';
import { range } from '../../base/collections';
import { axioms, solve } from '../../testing/in-process';

const GROUP = ['! [X,Y,Z] : m(m(X,Y),Z) = m(X,m(Y,Z))', '! [X] : (m(e,X) = X & m(i(X),X) = e)'];

test.each([[[]], [['incremental']], [['constant-symmetry']], [['function-symmetry']]])(
  'the least group that is not commutative has 6 elements, without %j',
  async (disable) => {
    const { model } = await solve(axioms(...GROUP, 'm(a,b) != m(b,a)'), {
      strategy: 'mace',
      smallest: true,
      disable,
    });
    expect(model.sizes).toEqual([6]);
  },
);

test('a function keeps one value while its range grows over several blocks', async () => {
  const power = (n) => range(n).reduce((term) => `f(${term})`, 'a');
  const cycle = axioms(`${power(29)} = a`, 'f(a) != a');
  expect((await solve(cycle, { strategy: 'mace', smallest: true })).model.sizes).toEqual([29]);
});

test('an encoding that would not fit ends in MemoryOut before it is built', async () => {
  const all = range(14).map((i) => `X${i}`);
  const wide = axioms(`! [${all}] : (p(${all}) <=> p(${all.slice(1)},f(X0)))`, '! [X] : f(f(X)) = X');
  expect(
    await solve(wide, { strategy: 'mace', size: 9, disable: ['pure-predicates', 'unused-definitions'] }),
  ).toMatchObject({
    status: 'MemoryOut',
    reason: expect.stringMatching(/would not fit/),
  });
});
