import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasModel } from '../testing/brute-force';
import { axioms, read, solve } from '../testing/in-process';
import { forAll } from '../testing/property';
import { filterArguments } from './argument-filter';
import { clausify } from './clausify';

function aritiesAfter(...formulas) {
  const { clauses } = filterArguments(
    clausify(read(axioms(...formulas)), () => false),
    { uses: () => false },
  ).result;
  return clauses[0].literals.map(({ atom }) => atom.args.length).sort();
}

const NEEDED = '! [X,Y] : (p(X,Y) <~> p(Y,X)) & ! [X] : (q(X) <~> q(f(X)))';

test('an argument goes if one sign never constrains it', () => {
  expect(
    aritiesAfter('! [X,Y] : (~ p(X,Y) | q(X))', '! [X] : (p(X,X) | q(X))', '! [X] : (q(X) <~> q(f(X)))'),
  ).toEqual([1, 1]);
});

test('a gate keeps just the arguments of its inputs, and half a gate keeps all', () => {
  expect(aritiesAfter('! [X,Y] : (p(X,Y) <=> (q(X) & ~ q(f(X))))', NEEDED)).toEqual([1, 1]);
  expect(aritiesAfter('! [X,Y] : (p(X,Y) => q(X))', NEEDED)).toEqual([1, 2]);
});

const atoms = (...names) =>
  fc
    .tuple(
      fc.constantFrom('', '~ '),
      fc.constantFrom(...names),
      fc.constantFrom('X,Y', 'Y,X', 'X,X', 'Y,a', 'b,X'),
    )
    .map(([sign, name, args]) => `${sign}${name}(${args})`);
const gates = fc
  .tuple(fc.constantFrom('p', 'q'), atoms('q', 'r'), fc.constantFrom('&', '|'), atoms('r'))
  .map(([head, a, op, b]) => `${head}(X,Y) <=> (${a} ${op} ${b})`);
const clauses = fc
  .array(atoms('p', 'q', 'r'), { minLength: 1, maxLength: 3 })
  .map((literals) => literals.join(' | '));
const texts = fc
  .array(fc.oneof(gates, clauses, clauses), { minLength: 3, maxLength: 7 })
  .map((bodies) => axioms(...bodies.map((body) => `! [X,Y] : (${body})`)));

test('filtering circuits agrees with brute force', () =>
  forAll(fc.record({ text: texts }), 300, async ({ text }) => {
    const expected = hasModel(read(text), [2]);
    const { status, model, reason } = await solve(text, {
      size: 2,
      disable: ['thresholds', 'unused-definitions', 'probing'],
    });
    expect(status, reason).not.toBe('Error');
    expect(model !== undefined).toBe(expected ?? model !== undefined);
  }));
