import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compare } from '../logic/arithmetic';
import { truthWithin } from '../logic/intervals';
import { forEachTuple } from '../logic/model';
import { countModels } from '../testing/brute-force';
import { listModels, read, solve } from '../testing/in-process';
import { forAll } from '../testing/property';

const file = (size, formulas) =>
  `set(arithmetic). assign(domain_size, ${size}). formulas(assumptions). ${formulas} end_of_list.`;

function comparisons(unknowns) {
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      fc.constantFrom(
        ...unknowns,
        ...unknowns,
        '0',
        '2',
        '7',
        '(-3)',
        'domain_size',
        '94906267',
        '4503599627370497',
      ),
      fc
        .tuple(tie('term'), fc.constantFrom('+', '+', '+ -', '*', '*', '/', 'mod'), tie('term'))
        .map((parts) => `(${parts.join(' ')})`),
      fc
        .tuple(fc.constantFrom('min', 'max'), tie('term'), tie('term'))
        .map(([name, a, b]) => `${name}(${a}, ${b})`),
      tie('term').map((a) => `abs(${a})`),
    ),
  }));
  const relation = fc.constantFrom('=', '!=', '<', '<=', '>', '>=');
  return fc
    .tuple(term, fc.constantFrom(...unknowns), relation, term)
    .map(([a, b, sign, c]) => `${a} + ${b} ${sign} ${c}`);
}

const atom = comparisons(['a', 'b', 'f(x)', 'f(a)']);
const formula = fc.oneof(
  atom,
  atom.map((a) => `-(${a})`),
  atom.map((a) => `exists x (${a})`),
  fc.tuple(atom, fc.constantFrom('|', '->', '<->'), atom).map((parts) => parts.join(' ')),
);
const files = fc
  .array(formula, { minLength: 1, maxLength: 3 })
  .map((formulas) => file(3, `${formulas.join('. ')}.`));

test('intervals claim only what holds at all their points', () =>
  forAll(
    fc.record({
      text: comparisons(['a', 'b', 'c']).map((own) => file(5, `${own}.`)),
      ends: fc.array(fc.nat(4), { minLength: 6, maxLength: 6 }),
    }),
    1500,
    ({ text, ends }) => {
      const { symbol } =
        read(text).statements[0].formula.atom ?? read(text).statements[0].formula.body.atom ?? {};
      fc.pre(symbol?.comparison !== undefined);
      const lows = symbol.args.map((_, i) => Math.min(ends[i], ends[i + 3]));
      const highs = symbol.args.map((_, i) => Math.max(ends[i], ends[i + 3]));
      const truths = new Set([undefined]);
      forEachTuple(
        lows.map((low, i) => highs[i] - low + 1),
        (offsets) =>
          truths.add(
            compare(
              symbol,
              offsets.map((offset, i) => lows[i] + offset),
              5,
            ),
          ),
      );
      expect(truths.size === 2 ? [...truths] : [undefined]).toContain(
        truthWithin(symbol.comparison, lows, highs, 5),
      );
    },
  ));

describe.each(['mace', 'sem'])('%s without tables', (strategy) => {
  const disable = ['arithmetic-tables'];

  test('counts and decides as brute force does', () =>
    forAll(
      fc.record({ text: files, more: fc.subarray(['thresholds', 'existential-disjunctions']) }),
      200,
      async ({ text, more }) => {
        const problem = read(text);
        const expected = countModels(problem, [3], 1000);
        const options = { strategy, disable: [...disable, ...more] };
        expect(await listModels(problem, options)).toHaveLength(expected);
        for (const solver of strategy === 'mace' ? ['mace', 'lazy'] : ['sem'])
          expect((await solve(problem, { ...options, strategy: solver })).status).toBe(
            expected > 0 ? 'Satisfiable' : 'GaveUp',
          );
      },
    ));

  test.each([
    [
      'TWO + TWO = FOUR',
      7,
      '2*(100*T + 10*W + O) = 1000*F + 100*O + 10*U + R. T != 0. F != 0. end_of_list. list(distinct). [T,W,O,F,U,R].',
    ],
    [
      '2024 as 22 * 92, 23 * 88 or 44 * 46',
      3,
      '(10*a + b) * (10*c + d) = 2024. a != 0. c != 0. a < c | a = c & b < d.',
    ],
    [
      'thirty digits that add up to 1',
      30,
      `${Array.from({ length: 30 }, (_, i) => `d${i}`).join(' + ')} = 1.`,
    ],
  ])('counts %s', async (_, count, formulas) => {
    expect(await listModels(file(10, formulas), { strategy, disable })).toHaveLength(count);
  });
});
