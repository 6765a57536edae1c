import fc from 'fast-check';
import { expect, test } from 'vitest';
import { complete } from '../base/budget';
import { Evaluator } from '../logic/evaluator/evaluator';
import { denseValue, tabulate, UNDEFINED } from '../logic/model';
import { BOOLEAN } from '../logic/signature';
import { loadCadical } from '../sat/cadical';
import { truthOf } from '../testing/brute-force';
import { axioms, read } from '../testing/in-process';
import { forAll } from '../testing/property';
import { randomProblems } from '../testing/random-problem';
import { findFlaw } from './model';
import { winningStrategy } from './qbf/translation';

const createSolver = await loadCadical();
const dense = (extents, ...values) => ({ kind: 'dense', extents, values: Int32Array.from(values) });

test('both methods of evaluation agree with the textbook on random tables, short and partial ones included', () =>
  forAll(
    fc.record({
      text: randomProblems(),
      numbers: fc.array(fc.noBias(fc.nat(999)), { minLength: 97, maxLength: 97 }),
      partial: fc.boolean(),
    }),
    1500,
    ({ text, numbers, partial }) => {
      const { signature, statements } = read(text);
      let position = 0;
      const below = (count) => numbers[position++ % numbers.length] % count;
      const sizes = signature.sorts.map(() => 1 + below(4));
      const tables = signature.symbols.map(({ args, result }) =>
        tabulate(
          args.map((sort) => Math.min(sizes[sort], 1 + below(6))),
          () => (partial && below(6) === 0 ? UNDEFINED : below(result === BOOLEAN ? 2 : sizes[result])),
        ),
      );
      const lookUp = (symbol, args) => {
        const value = denseValue(tables[symbol.id], args);
        return value === UNDEFINED ? undefined : value;
      };
      for (const statement of statements) {
        const { formula, variables } = statement;
        const truth = complete((budget) =>
          new Evaluator({ sizes, tables }).compile(formula, variables).enumerate([], budget),
        );
        for (const wanted of [true, false]) {
          const played = complete((budget) =>
            winningStrategy(
              wanted,
              formula,
              variables,
              [],
              { sizes, tables },
              { budget, createSolver, maxWires: Infinity },
            ),
          );
          expect(played !== undefined).toBe(truth === Number(wanted));
        }
        expect(truth === UNDEFINED ? undefined : truth === 1).toBe(truthOf(statement, sizes, lookUp));
      }
    },
  ));

test('a false formula is named with the values of its variables', () => {
  const problem = read(
    axioms('! [X] : r(X,X)', '! [X,Y] : (r(X,Y) => ~ ? [Z] : (r(Y,Z) & Z != Y & X != Y))'),
  );
  const flaw = findFlaw(problem, { sizes: [3], tables: [dense([3, 3], 1, 1, 0, 0, 1, 1, 0, 0, 1)] });
  expect(flaw.formula).toBe('a2');
  expect(flaw.bindings.map(({ variable, element }) => `${variable}=${element}`)).toEqual([
    'X=0',
    'Y=1',
    'Z=2',
  ]);
});

test('a counterexample has to falsify just one conjecture', () => {
  const problem = read('fof(a, conjecture, p). fof(b, conjecture, q).');
  expect(findFlaw(problem, { sizes: [1], tables: [dense([], 1), dense([], 0)] })).toBeUndefined();
  expect(findFlaw(problem, { sizes: [1], tables: [dense([], 1), dense([], 1)] }).kind).toBe(
    'true-conjectures',
  );
});

test.each([
  ['equal distinct objects', [dense([], 0), dense([], 0), dense([2], 1, 1)], /same element/],
  ['a value outside the domain', [dense([], 0), dense([], 2), dense([2], 1, 1)], /outside/],
  ['a short table', [dense([], 0), dense([], 1), dense([2], 1)], /shape/],
  ['a missing table', [dense([], 0), dense([], 1)], /no table/],
])('%s is no model', (_, [a, b, p], reason) => {
  expect(findFlaw(read(axioms('p("a") & p("b")')), { sizes: [2], tables: [a, p, b] }).reason).toMatch(reason);
});

test('a chain of 60 variables is not enumerated', () => {
  const links = Array.from({ length: 59 }, (_, i) => `e(X${i},X${i + 1})`);
  const problem = read(
    axioms(`~ ? [${Array.from({ length: 60 }, (_, i) => `X${i}`)}] : (${links.join(' & ')})`),
  );
  const order = (size) => ({ sizes: [size], tables: [tabulate([size, size], ([a, b]) => Number(a < b))] });
  expect(findFlaw(problem, order(59))).toBeUndefined();
  expect(findFlaw(problem, order(60)).kind).toBe('false-formula');
});

test('a literal over hundreds of variables is evaluated rightly as one block', () => {
  const variables = Array.from({ length: 300 }, (_, i) => `X${i}`);
  const truth = (formula, values) => {
    const problem = read(axioms(formula));
    const extents = variables.map((_, i) => (i === 7 || i === 250 ? 2 : 1));
    return (
      findFlaw(problem, {
        sizes: [2],
        tables: [{ kind: 'dense', extents, values: Int32Array.from(values) }],
      }) === undefined
    );
  };
  const others = variables.filter((name) => name !== 'X7');
  expect(truth(`? [${variables}] : p(${variables})`, [0, 0, 0, 1])).toBe(true);
  expect(truth(`! [X7] : ? [${others}] : p(${variables})`, [0, 0, 0, 1])).toBe(false);
  expect(truth(`! [X7] : ? [${others}] : p(${variables})`, [1, 0, 0, 1])).toBe(true);
});
