import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Evaluator } from '../../logic/evaluator/evaluator';
import { forEachTuple, tabulate } from '../../logic/model';
import { BOOLEAN, isDistinctObject } from '../../logic/signature';
import { objection } from '../../search/objection';
import { axioms, read, solve } from '../../testing/in-process';
import { forAll } from '../../testing/property';
import { randomProblems } from '../../testing/random-problem';
import { readModel } from './read';
import { writeModel } from './write';

const check = (problemText, text) => {
  const problem = read(problemText);
  return objection(problem, readModel(problem, { path: 'model', text }));
};

test.each(['tptp', 'fi', 'vampire', 'json', 'mace4'])(
  '%s keeps every cell, in small and in abbreviated tables',
  (format) =>
    forAll(
      fc.record({ text: randomProblems(), size: fc.constantFrom(2, 3, 17), salt: fc.nat(999) }),
      60,
      ({ text, size, salt }) => {
        const problem = read(text);
        const { sorts, symbols } = problem.signature;
        const sizes = sorts.map(() => size);
        const objects = symbols.filter(isDistinctObject);
        const tables = symbols.map((symbol) =>
          tabulate(
            symbol.args.map((_, i) => 1 + ((salt + 5 * i) % size)),
            (_, index) =>
              objects.includes(symbol)
                ? size - 1 - objects.indexOf(symbol)
                : ((index * index + salt + symbol.id) % 7) % (symbol.result === BOOLEAN ? 2 : size),
          ),
        );
        const written = new Evaluator({ sizes, tables });
        const back = new Evaluator(
          readModel(problem, { path: 'model', text: writeModel(problem, written.model, format) }).model,
        );
        for (const symbol of symbols) {
          const cells = (evaluator) => {
            const values = [];
            forEachTuple(
              symbol.args.map(() => size),
              (args) => values.push(evaluator.value(symbol, args)),
            );
            return values.join();
          };
          expect(cells(back)).toBe(cells(written));
        }
      },
    ),
);

test('a table of 20^8 cells is written in a few lines', async () => {
  const text = axioms('p(a,a,a,a,a,a,a,a) & ~ p(b,a,a,a,a,a,a,a)');
  const problem = read(text);
  const { model } = await solve(problem, { size: 20, strategy: 'mace' });
  for (const format of ['tptp', 'fi', 'vampire', 'json', 'mace4', 'table']) {
    const written = writeModel(problem, model, format);
    expect(written.length).toBeLessThan(5000);
    if (format !== 'table') expect(check(text, written)).toBeUndefined();
  }
});

test("element names avoid the input's, and its distinct objects are elements", async () => {
  const untyped = read(axioms('p("1") & ~ p(c)'));
  expect(writeModel(untyped, (await solve(untyped, { size: 2 })).model, 'tptp')).toMatch(
    /X = "1" \| X = "e1"|X = "e0" \| X = "1"/,
  );
  const typed = read('tff(s,type,s:$tType). tff(c,type,d_s_0:s).');
  expect(writeModel(typed, (await solve(typed)).model, 'tptp')).toContain('d_s_0 = d_s__0');
});

test('the table format shows a binary function as a grid', () => {
  const problem = read(axioms('f(c,c) = c'));
  const model = { sizes: [2], tables: [tabulate([], () => 0), tabulate([2, 2], ([a, b]) => a ^ b)] };
  expect(writeModel(problem, model, 'table')).toBe(
    'domain = { 0, 1 }\nc = 0\n\nf | 0 1\n--+----\n0 | 0 1\n1 | 1 0\n',
  );
});

describe('model files', () => {
  const PROBLEM = axioms('! [X] : f(X) != X', 'p(c)');
  const DOMAIN = '! [X] : (X = "a" | X = "b")';
  const model = (body) => `fof(m, interpretation, (${DOMAIN} & ${body})).`;

  test.each([
    [
      "Vampire's layout",
      `% SZS status Satisfiable for x\n% SZS output start FiniteModel for x\ntff('declare_$i1',type,'fmb_$i_1':$i). tff('declare_$i2',type,'fmb_$i_2':$i).
       tff('finite_domain_$i',axiom, ! [X:$i] : (X = 'fmb_$i_1' | X = 'fmb_$i_2')). tff('distinct_domain_$i',axiom, 'fmb_$i_1' != 'fmb_$i_2').
       tff(declare_f,type,f: ($i) > $i). tff(function_f,axiom, f('fmb_$i_1') = 'fmb_$i_2' & f('fmb_$i_2') = 'fmb_$i_1').
       tff(c_definition,axiom, c = 'fmb_$i_1'). tff(predicate_p,axiom, p('fmb_$i_1') & ~p('fmb_$i_2')).\n% SZS output end FiniteModel for x\nTime: 0 s`,
    ],
    [
      "Paradox's layout, with repeated rows",
      `+++ BEGIN MODEL\nSZS output start FiniteModel for x\nfof(domain, fi_domain, (![X] : (X = "1" | X = "2" | X = "3"))). fof(c, fi_functors, ((c = "3"))).
       fof(f, fi_functors, ((f("1") = "2") & (f("2") = "1") & (f("3") = f("2")))).
       fof(p, fi_predicates, ((p("1") <=> $true) & (p("2") <=> p("1")) & (p("3") <=> p("2")))).\nSZS output end FiniteModel for x\n+++ END MODEL`,
    ],
    [
      "Mace4's subroles",
      `fof(d, interpretation-domains, ${DOMAIN}). fof(m, interpretation-mappings, (c = "a" & p("a") & f("a") = "b" & f("b") = "a")).`,
    ],
    [
      'integers as elements',
      'fof(d, fi_domain, ! [X] : (X = 1 | X = 2)). fof(m, fi_functors, (c = 1 & p(1) & f(1) = 2 & f(2) = 1)).',
    ],
    [
      'definitions',
      model(
        'c = "a" & ! [X] : (p(X) <=> f(X) = "b") & ! [X] : (X != "a" => g(X) = "a") & g("a") = "b" & ! [X] : f(X) = g(X)',
      ),
    ],
  ])('are read in %s', (_, text) => expect(check(PROBLEM, text)).toBeUndefined());

  test("may map distinct objects under Vampire's unquoted names", () => {
    const text =
      'tff(d,axiom, ! [X:$i] : X = e). tff(declare_"a",type,"a":$i). tff("a"_definition,axiom,"a" = e). tff(p,axiom, p(e)).';
    expect(check(axioms('p("a")'), text)).toBeUndefined();
  });

  test.each([
    ['c = "a" & p("a") & f("a") = "b" & f("b") = "b"', 'formula a1 is false for X = "b"'],
    ['c = "a" & p("a") & f("a") = "b"', 'formula a1 depends on f("b"), which has no value'],
    [
      'c = "a" & p("a") & f("a") = "a" & f("a") = "b" & f("b") = "a"',
      'the model contradicts itself: its formula m is false',
    ],
  ])('are refused: %s', (body, reason) => expect(check(PROBLEM, model(body))).toBe(reason));

  test.each([
    [model('! [X] : (p(X) <=> q(X)) & ! [X] : (q(X) <=> ~ p(X))'), /circular/],
    ['fof(m, interpretation, c = "a").', /no domain/],
    [`% SZS output start FiniteModel\n${model('c = "a"')}`, /cut off/],
    ['\n', /is empty/],
    ['% SZS status Timeout for x\n', /no model/],
    ['{"format": "finitude-model", "version": 99}', /version 99/],
  ])('are an input error: %s', (text, cause) => expect(() => check(PROBLEM, text)).toThrow(cause));
});
