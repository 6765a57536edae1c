import fc from 'fast-check';
import { expect, test } from 'vitest';
import { complete } from '../../base/budget';
import { tabulate } from '../../logic/model';
import { loadCadical } from '../../sat/cadical';
import { truthOf } from '../../testing/brute-force';
import { axioms, read } from '../../testing/in-process';
import { forAll } from '../../testing/property';
import { findFlaw } from '../model';
import { winningStrategy } from './translation';

const createSolver = await loadCadical();
const VARIABLES = 9;
const literal = fc
  .tuple(fc.boolean(), fc.nat(VARIABLES - 1))
  .map(([sign, variable]) => `${sign ? '' : '~ '}p(V${variable})`);
const conjunct = fc.oneof(
  {
    weight: 9,
    arbitrary: fc
      .array(literal, { minLength: 2, maxLength: 4 })
      .map((literals) => `(${literals.join(' | ')})`),
  },
  {
    weight: 1,
    arbitrary: fc.tuple(literal, literal, literal).map(([a, b, c]) => `(${a} <=> (${b} & ${c}))`),
  },
);
const formulas = fc
  .tuple(
    fc.array(fc.constantFrom('?', '?', '!'), { minLength: VARIABLES, maxLength: VARIABLES }),
    fc.array(conjunct, { minLength: 1, maxLength: 14 }),
  )
  .map(([prefix, matrix]) => ({
    text: axioms(
      `${prefix.map((quantifier, i) => `${quantifier} [V${i}] :`).join(' ')} (${matrix.join(' & ')})`,
    ),
  }));
const model = { sizes: [2], tables: [tabulate([2], ([element]) => element)] };

test('quantified Boolean formulas are decided as by brute force, shortcuts included', () =>
  forAll(formulas, 1500, ({ text }) => {
    const [statement] = read(text).statements;
    const played = complete((budget) =>
      winningStrategy(true, statement.formula, statement.variables, [], model, {
        budget,
        createSolver,
        maxWires: Infinity,
      }),
    );
    expect(played !== undefined).toBe(truthOf(statement, model.sizes, (_, [element]) => element));
  }));

test('hints for variables never change the verdict', () =>
  forAll(
    fc
      .tuple(formulas, fc.array(fc.nat(2), { maxLength: VARIABLES }), fc.boolean())
      .map(([{ text }, hints, negated]) => ({
        text: negated ? text.replace('axiom', 'conjecture') : text,
        hints,
      })),
    300,
    ({ text, hints }) => {
      const problem = read(text);
      const witnesses = new Map([[problem.statements[0].variables, new Map(hints.entries())]]);
      expect(findFlaw(problem, model, undefined, witnesses)?.kind).toBe(findFlaw(problem, model)?.kind);
    },
  ));
