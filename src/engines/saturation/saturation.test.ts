import fc from 'fast-check';
import { expect, test } from 'vitest';
import { claimOf } from '../../formats/szs';
import { hasModel } from '../../testing/brute-force';
import { axioms, read, solve, solveWithin } from '../../testing/in-process';
import { forAll } from '../../testing/property';
import { randomClauses } from '../../testing/random-clauses';
import { denseProblems } from '../../testing/random-dense';
import { randomProblems } from '../../testing/random-problem';
import { flawOf, RANDOM_SETTINGS, saturate } from '../../testing/saturating';
import { PLAIN } from './settings';

const texts = fc.oneof(
  randomClauses(),
  randomClauses(),
  randomProblems(),
  randomProblems({ scale: 2 }),
  denseProblems(),
);

test('under any settings, the evidence passes its check and agrees with brute force and the finite engines', () =>
  forAll(
    fc.record({ text: texts, all: fc.array(RANDOM_SETTINGS, { minLength: 3, maxLength: 3 }) }),
    700,
    async ({ text, all }) => {
      const problem = read(text);
      const claims = new Set();
      for (const settings of all) {
        const finding = await saturate(problem, settings, 100_000);
        if (!finding) continue;
        const flaw = await flawOf(finding);
        expect(flaw && `the ${finding.kind} fails its check: ${flaw}`).toBeUndefined();
        claims.add(finding.kind === 'proof' ? 'no-model' : 'model');
      }
      if (claims.size === 0) return;
      const finite = await solveWithin(problem, { disable: ['saturation'], maxSize: 4 }, 300_000);
      claims.add(claimOf(finite?.status));
      for (const size of claims.has('no-model') ? [1, 2] : [])
        if (
          hasModel(
            problem,
            problem.signature.sorts.map(() => size),
          )
        )
          claims.add('model');
      claims.delete(undefined);
      expect([...claims]).toHaveLength(1);
    },
  ));

const cnf = (...clauses) => clauses.map((clause, i) => `cnf(c${i}, axiom, ${clause}).\n`).join('');

test.each([
  ['superposition from a variable', cnf('X = a | X = b', 'c != d', 'c != e', 'd != e')],
  ['equality factoring', cnf('b = c', 'a = b | a = c', 'a != b | a != c')],
  ['factoring', cnf('p(X) | p(Y)', '~ p(X) | ~ p(Y)')],
  ['distinct objects', cnf('X = "a" | X = "b"', 'p("c")')],
  ['$distinct', axioms('$distinct(a, b)', 'f(a) = a & ! [X] : f(X) = b')],
  [
    'an equation that cannot be oriented',
    cnf('m(X,Y) = m(Y,X)', 'm(m(X,Y),Z) = m(X,m(Y,Z))', 'm(a,m(b,c)) != m(c,m(b,a))'),
  ],
])('a refutation that needs %s is found under every selection and splitting', async (_, text) => {
  for (const settings of fc.sample(RANDOM_SETTINGS, { numRuns: 40, seed: 1 })) {
    const finding = await saturate(read(text), { ...settings, shortcuts: undefined }, 1e8);
    expect(finding?.kind, JSON.stringify(settings)).toBe('proof');
    expect(await flawOf(finding)).toBeUndefined();
  }
});

test('a disequation whose sides become equal is still rewritten, as the check expects', async () => {
  const finding = await saturate(
    read(cnf('f(f(X,Y),a) != f(f(Y,X),a) | g(X,Y) = b', 'f(Z,Z) = c')),
    PLAIN,
    1e6,
  );
  expect([finding.kind, await flawOf(finding)]).toEqual(['saturation', undefined]);
});

const list = (length, item) => Array.from({ length }, (_, i) => item(i)).join();

test.each([
  [
    'a unifier',
    cnf(
      `p(${list(40, (i) => `X${i + 1}`)},${list(40, (i) => `f(X${i},X${i})`)})`,
      `~ p(${list(40, (i) => `Y${i}`)},${list(40, (i) => `Y${i}`)})`,
    ),
  ],
  [
    'a normal form',
    cnf(
      ...Array.from({ length: 40 }, (_, bit) => {
        const word = (own, later) => `c(${list(40, (i) => (i < bit ? `X${i}` : i === bit ? own : later))})`;
        return `${word('a', 'b')} = ${word('b', 'a')}`;
      }),
      `p(c(${list(40, () => 'a')})) | ~ p(c(${list(40, () => 'b')}))`,
      'p(X) | ~ p(f(X))',
    ),
  ],
])('%s of exponential size ends the run, and does not hold up the other engines', async (_, text) => {
  expect(
    await saturate(read(text), { ...PLAIN, precedence: 'latest', passiveSimplifies: true }, 1e8),
  ).toBeUndefined();
});

test('an equation between variables stays within its sort', async () => {
  const text = `tff(s,type,s:$tType). tff(t,type,t:$tType). tff(a,type,a:t). tff(b,type,b:t).
    tff(1,axiom, ! [X:s,Y:s] : X = Y). tff(2,axiom, a != b).`;
  const finding = await saturate(read(text), PLAIN, 1e6);
  expect([finding.kind, await flawOf(finding)]).toEqual(['saturation', undefined]);
});

test('a run with shortcuts that runs dry claims nothing', async () => {
  const text = `${cnf('p(a)', '~ p(X)')}cnf(goal, negated_conjecture, ~ q(b) | r). cnf(c, axiom, q(c) | ~ r).`;
  const relevance = { tolerance: 1, depth: 3 };
  expect(await saturate(read(text), { ...PLAIN, shortcuts: { relevance } }, 1e6)).toBeUndefined();
  expect((await solve(text, { strategy: 'saturation', allowInfinite: true })).status).toBe('Unsatisfiable');
});

test('numerals are constants to a proof, and rule out a saturation', async () => {
  const mace4 = (formulas, goal) =>
    `formulas(sos). ${formulas} end_of_list. formulas(goals). ${goal} end_of_list.`;
  const options = { strategy: 'saturation', allowInfinite: true };
  expect((await solve(mace4('0 + x = x. x + y = y + x.', '1 + 0 = 1.'))).status).toBe('Theorem');
  expect((await solve(mace4('x = y.', 'p(0) & p(1).'), options)).status).toBe('GaveUp');
  expect((await solve('sort(s, 1). list(usable). f(x) != x. end_of_list.', options)).status).toBe('GaveUp');
});
