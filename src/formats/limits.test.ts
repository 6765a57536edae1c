import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { range } from '../base/collections';
import { finitude, scratch } from '../testing/command';
import { axioms, solve } from '../testing/in-process';
import * as limits from './limits';

const { MAX_ARITY, MAX_FILE_BYTES, MAX_INCLUDE_DEPTH, MAX_NESTING, MAX_OTTER_NESTING } = limits;
const nested = (open, depth, close) => `${open.repeat(depth)}a${close.repeat(depth)}`;
const call = (arity, arg = 'a') => `p(${range(arity).map(() => arg)})`;
const chain = (depth) =>
  Object.fromEntries(
    range(depth + 1).map((i) => [
      i === 0 ? 'a.p' : `${i}.ax`,
      i < depth ? `include('${i + 1}.ax').` : 'fof(a, axiom, p).',
    ]),
  );
const run = (folder) =>
  finitude([join(folder, 'a.p'), '--cores', '1', '-m', '500', '-t', '60', '--model-format', 'none']);

test.each([
  ['terms', { 'a.p': `fof(a, axiom, p(${nested('f(', 10 * MAX_NESTING, ')')})).` }, /nested more than/],
  ['formulas', { 'a.p': `fof(a, axiom, ${nested('~ (', 10 * MAX_NESTING, ')')}).` }, /nested more than/],
  [
    'Mace4 terms',
    { 'a.p': `formulas(a). p(a${"'".repeat(MAX_OTTER_NESTING)}). end_of_list.` },
    /nested more than/,
  ],
  ['arguments', { 'a.p': `fof(a, axiom, ${call(MAX_ARITY + 1)}).` }, /more than 10000 arguments/],
  [
    'declared arguments',
    {
      'a.p': `tff(p, type, p: (${range(MAX_ARITY + 1)
        .map(() => '$i')
        .join('*')}) > $o).`,
    },
    /more than 10000 arguments/,
  ],
  [
    'Mace4 arguments',
    { 'a.p': `formulas(a). ${call(MAX_ARITY + 1)}. end_of_list.` },
    /more than 10000 arguments/,
  ],
  ['includes', chain(MAX_INCLUDE_DEPTH + 1), /nested more than 100 deep/],
])('too many %s are refused under a cap on memory', (_, files, message) => {
  expect(run(scratch(files))).toMatchObject({
    statuses: ['InputError'],
    stdout: expect.stringMatching(message),
    stderr: '',
  });
});

test('a file that is too large is refused unread, also as an include', () => {
  const folder = scratch({ 'a.p': "include('big.ax').", 'big.ax': '' });
  truncateSync(join(folder, 'big.ax'), MAX_FILE_BYTES + 1);
  expect(run(folder).stdout).toMatch(/InputError.*\n.*larger than the limit of 500 MB/);
});

test.each([
  ['arguments', { 'a.p': `cnf(a, axiom, ${call(MAX_ARITY)}). cnf(b, axiom, ~ ${call(MAX_ARITY, 'b')}).` }],
  ['Mace4 terms', { 'a.p': `formulas(a). p(${nested('f(', MAX_OTTER_NESTING - 2, ')')}). end_of_list.` }],
  ['includes', chain(MAX_INCLUDE_DEPTH)],
])('as many %s as are allowed are solved', (_, files) =>
  expect(run(scratch(files)).statuses).toEqual(['Satisfiable']),
);

test('the docs state each limit', () => {
  const usage = readFileSync('docs/usage.md', 'utf8');
  for (const limit of Object.values(limits))
    expect(usage).toContain(
      limit === MAX_FILE_BYTES ? `${limit / 2 ** 20} MB` : `| ${limit.toLocaleString('en')}`,
    );
});

test.each([
  [
    'a deep term whose model has a row for each subterm',
    axioms('p(b) & ~ p(c)', `p(${nested('f(', 5000, ')')})`),
    'epr',
  ],
  [
    'thousands of alternating quantifiers',
    axioms(
      'p(b) & ~ p(c)',
      `${range(3000)
        .map((i) => `? [X${i}] : (p(X${i}) & ! [Y${i}] : (p(Y${i}) =>`)
        .join(' ')} p(a)${'))'.repeat(3000)}`,
    ),
    'auto',
  ],
  [
    'a clause over thousands of constants',
    axioms(
      'p(b) & ~ p(c)',
      range(2000)
        .map((i) => `${i % 2 ? '~' : ''} p(c${i})`)
        .join(' | '),
    ),
    'auto',
  ],
])('%s is solved and checked', async (_, text, strategy) =>
  expect((await solve(text, { strategy })).status).toBe('Satisfiable'),
);
