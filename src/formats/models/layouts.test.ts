import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { objection } from '../../search/objection';
import { finitude, ROOT } from '../../testing/command';
import { axioms, read } from '../../testing/in-process';
import { readModel } from './read';

const FILES = join(ROOT, 'src/testing/fixtures/files');
/** Printed by Mace4 2026-6A and its interpformat, two models each. */
const LADR = join(__dirname, 'ladr/fixtures');
const textOf = (folder: string, name: string): string => readFileSync(join(folder, name), 'utf8');

function check(problemText: string, text: string): string | undefined {
  const problem = read(problemText);
  return objection(problem, readModel(problem, { path: 'model', text }));
}

test.each([
  ['cooked-model', 'in', 'kettle = 1', 'kettle = 0'],
  ['promoted-model', 'p', 'spare(up(k2)) = up(k1)', 'spare(up(k2)) = up(k2)'],
  ['old-vampire-model', 'p', '~lit(attic)', 'lit(attic)'],
])('%s is a model, and is none with one cell changed', (name, extension, right, wrong) => {
  const run = (input: string): number | null =>
    finitude(['check', join(FILES, `${name}.${extension}`), '-'], { input }).code;
  const text = textOf(FILES, `${name}.model`);
  expect([run(text), run(text.replace(right, wrong))]).toEqual([0, 1]);
});

describe("Mace4's layouts", () => {
  const problem = textOf(LADR, 'operators.in');

  test.each([
    ['standard', /(\(q, \[)1/],
    ['standard2', /(\(q, \[)1/],
    ['portable', /("q", 0,\s*)1/],
    ['tabular', /( q : )1/],
    ['raw', /(q \/ 0 :\s*)1/],
    ['cooked', /(q = )1/],
    ['xml', /(\[q\]\]><\/sym>\s*<v>)1/],
    ['tex', /(q: )1/],
    ['mace4-tables', /( q : )1/],
  ])('%s is read, and a wrong model in it is rejected', (layout, cell) => {
    const text = textOf(LADR, `${layout}.model`);
    const own = layout === 'tex' ? problem.replace(/t\(x,y,z\).*/, '') : problem;
    expect(check(own, text)).toBeUndefined();
    const input = text.replace(cell, (_, start: string) => `${start}0`);
    expect(check(own, input)).toMatch(/is false/);
    expect(finitude(['check', join(LADR, 'operators.in'), '-'], { input }).code).toBe(1);
  });

  const NEXT = 'formulas(assumptions). f(0) = 10. f(1) = 10. f(2) = 3. end_of_list.';
  test('tabular cells may touch', () => {
    const text = `% Interpretation of size 11\n f :\n  0 1 2 3 4 5 6 7 8 910\n ------\n 1010 3${' 0'.repeat(8)}\n`;
    expect(check(NEXT, text)).toBeUndefined();
  });

  test('operators may stand in their place', () => {
    const text = "interpretation(2, [], [function(_ * _, [0,1,1,0]), function(_', [1,0])]).";
    expect(check("formulas(assumptions). x * x' = 1. end_of_list.", text)).toBeUndefined();
  });

  test('a cooked cell with two values is no model, and a bad line is shown', () => {
    const [own, text] = ['in', 'model'].map((extension) => textOf(FILES, `cooked-model.${extension}`));
    expect(check(own, `${text}hot(0).\n`)).toMatch(/contradicts itself/);
    expect(() => check(own, `${text}hot(2).\n`)).toThrow(/model:12:1: the elements are 0 to 1/);
  });
});

test('promotions work over several sorts, in either orientation and under quantifiers', () => {
  const problem = `tff(s,type,s:$tType). tff(f,type,f:s>$i). tff(p,type,p:(s*$i)>$o). tff(c,type,c:s).
    tff(a,axiom, ! [X:s] : p(X,f(X)) & ? [Y] : ~ p(c,Y)).`;
  const text = `tff(d,type,d:$tType). tff(e,type,e:$tType). tff(u,type,u:d>s). tff(v,type,v:e>$i).
    tff(d,type,d1:d). tff(e,type,e1:e). tff(e,type,e2:e).
    tff(m,interpretation-domains(s,d), ! [X:s] : ? [D:d] : u(D) = X & ! [D:d] : d1 = D).
    tff(m,interpretation-domains, ! [X] : (X = v(e1) | X = v(e2)) & ! [E:e] : (E = e1 | E = e2)).
    tff(m,interpretation-mappings, u(d1) = c & ! [D:d] : v(e2) = f(u(D))
      & (p(u(d1),v(e2)) <=> $true) & ~ p(u(d1),v(e1))).`;
  expect(check(problem, text)).toBeUndefined();
  expect(check(problem, text.replace('v(e2) = f', 'v(e1) = f'))).toBe('formula a is false for X = u(d1)');
});

test("Vampire 4.7's unquoted elements and empty tables are read", () => {
  const text = `tff(declare_$i,type,$i:$tType). tff(declare_$i1,type,fmb_$i_1:$i).
    tff(finite_domain,axiom, ! [X:$i] : ( X = fmb_$i_1 ) ).
    tff('declare_a b',type,'a b':$tType). tff('declare_a b1',type,fmb_'a b'_1:'a b').
    tff(finite_domain,axiom, ! [X:'a b'] : ( X = fmb_'a b'_1 ) ).
    tff(finite_domain,axiom, ! [X:$o] : ( X = fmb_bool_1 | X = fmb_bool_2 ) ).
    tff(distinct_domain,axiom, fmb_bool_1 != fmb_bool_2 ).
    tff(predicate_q,axiom,\n% q(fmb_$i_1) undefined in model\n).
    tff(predicate_p,axiom, p(fmb_$i_1) ).`;
  expect(check(axioms('! [X] : (p(X) | q(X))'), text)).toBeUndefined();
  expect(check(axioms('! [X] : q(X)'), text)).toMatch(/has no value/);
});

describe('JSON models', () => {
  const problem = axioms('! [X] : f(X) != X');
  const f = { name: 'f', arguments: ['$i'], result: '$i', values: [1, 0] };
  const json = (fields: object): string =>
    JSON.stringify({
      format: 'finitude-model',
      version: 1,
      sorts: [{ name: '$i', elements: ['a', 'b'] }],
      symbols: [f],
      ...fields,
    });

  test.each([
    [{ version: '1' }, 'model: version must be a number, but is the string "1"'],
    [{ sorts: [{ name: '$i' }] }, 'model: sorts[0].elements is missing'],
    [{ symbols: [{ ...f, values: [1, '0'] }] }, 'model: symbols[0].values[1] must be'],
    [{ symbols: [{ ...f, values: [1, 2] }] }, 'model: symbols[0].values[1]: 2 is no value'],
    [{ symbols: [{ ...f, values: [1] }] }, 'model: symbols[0].values: f needs 2 values'],
    [{ symbols: [{ ...f, arguments: ['s'] }] }, 'model: symbols[0].arguments[0]: s is not among'],
    [{ symbols: [{ ...f, formulas: ['f(a) = b', 'f(b) ='] }] }, 'model: symbols[0].formulas[1]: expected'],
  ])('name the bad field in %j', (fields, message) =>
    expect(() => check(problem, json(fields))).toThrow(message),
  );

  test('are judged by their values and formulas', () => {
    expect(check(problem, json({ symbols: [{ ...f, name: "'f'", note: 1 }] }))).toBeUndefined();
    expect(check(problem, json({ symbols: [{ ...f, values: [1, 1] }] }))).toMatch(/false for X = b/);
    expect(check(problem, json({ symbols: [f, { ...f, values: [1, 1] }] }))).toMatch(/contradicts itself/);
    expect(check(problem, json({ symbols: [f, { formulas: ['f(a) = a'] }] }))).toMatch(
      /formulas\[0\] is false/,
    );
  });
});
