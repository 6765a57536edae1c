// Time and memory on inputs of two sizes, the second ten times the first. Both should grow about tenfold.

import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../src/base/collections';
import { readMeasurements } from '../src/batch/measurements';
import { readStatus } from '../src/formats/szs';
import { FINITUDE } from './peers';
import { timed } from './timing';

const list = (count: number, item: (i: number) => string, separator = '\n'): string =>
  range(count).map(item).join(separator);
const axiom = (formula: string): string => `fof(a, axiom, ${formula}).\n`;
/** No simplification removes these, as each predicate has both signs in many of them. */
const clause = (i: number, count: number, or: string, not: string, x: string): string => {
  const atom = (step: number): string => `p${(i * step + Math.floor(i / 97)) % Math.ceil(count / 40)}(${x})`;
  return `${atom(1)} ${or} ${not}${atom(7)} ${or} ${i % 2 ? not : ''}${atom(13)}`;
};
const ANCHOR = axiom('p(b) & ~ p(c)');

const SHAPES: Record<string, { count: number; text(count: number): string }> = {
  'CNF clauses': {
    count: 10_000,
    text: (n) => list(n, (i) => `cnf(c${i}, axiom, ${clause(i, n, '|', '~', 'X')}).`),
  },
  'Mace4 clauses': {
    count: 10_000,
    text: (n) => `formulas(a).\n${list(n, (i) => `${clause(i, n, '|', '-', 'x')}.`)}\nend_of_list.`,
  },
  'FOF axioms': {
    count: 60_000,
    text: (n) =>
      list(
        n,
        (i) =>
          `fof(axiom_number_${i}, axiom,\n    ! [Subject] :\n      ( is_a_member_of_class_${i >> 3}(Subject)\n     => is_a_member_of_class_${i % 1009}(successor_of(Subject)) ) ).`,
      ),
  },
  'depth of a term': {
    count: 20_000,
    text: (n) => ANCHOR + axiom(`p(${'f('.repeat(n - 2)}a${')'.repeat(n - 2)})`),
  },
  'depth of a formula': {
    count: 20_000,
    text: (n) =>
      ANCHOR + axiom(`${list(n - 2, (i) => `(q${i} ${i % 2 ? '&' : '|'}`, ' ')} p(a)${')'.repeat(n - 2)}`),
  },
  'depth of equivalences': {
    count: 20_000,
    text: (n) => axiom(`${list(n - 2, (i) => `(q${i} <=>`, ' ')} p${')'.repeat(n - 2)}`),
  },
  'depth of quantifiers': {
    count: 10_000,
    text: (n) =>
      ANCHOR +
      axiom(
        `${list(n - 2, (i) => `${i % 2 ? '!' : '?'} [X${i}] : (p(X${i}) ${i % 2 ? '=>' : '&'}`, ' ')} p(a)${')'.repeat(n - 2)}`,
      ),
  },
  'literals of a clause': {
    count: 20_000,
    text: (n) => `${ANCHOR}cnf(a, axiom, ${list(n, (i) => `${i % 2 ? '~' : ''}p(c${i})`, ' | ')}).`,
  },
  'variables of a clause': {
    count: 2000,
    text: (n) =>
      `${ANCHOR}cnf(a, axiom, ${list(n, (i) => `~ r(X${i}, X${i + 1})`, ' | ')} | p(X0)).${axiom('r(c, b)')}`,
  },
  'distinct constants': { count: 2000, text: (n) => axiom(`$distinct(${list(n, (i) => `c${i}`, ',')})`) },
  'arity in a rule': {
    count: 1000,
    text: (n) => {
      const atom = (name: string, last: string): string =>
        `${name}(${list(n - 1, (i) => `X${i}`, ',')}, ${last})`;
      return `cnf(a, axiom, ${atom('p', 'a')}). cnf(b, axiom, ~ ${atom('p', 'Y')} | ${atom('q', 'Y')}). cnf(c, axiom, ~ ${atom('q', 'b')}).`;
    },
  },
  arity: {
    count: 1000,
    text: (n) =>
      `cnf(a, axiom, p(${list(n - 1, (i) => `X${i}`, ',')}, a)). cnf(b, axiom, ~ p(${list(n - 1, (i) => `c${i}`, ',')}, b)).`,
  },
};

const [only = '', limit = '120'] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'scale-'));
console.log('| Input | Count | MB | Status | Seconds | Peak MB |\n|---|--:|--:|---|--:|--:|');
for (const [name, { count, text }] of Object.entries(SHAPES).filter(([own]) => new RegExp(only).test(own))) {
  for (const size of [count, 10 * count]) {
    const path = join(folder, 'input');
    writeFileSync(path, text(size));
    const { output, seconds } = timed([...FINITUDE, path, '--cores', '1', '--stats', '-t', limit]);
    const megabytes = (statSync(path).size / 1e6).toFixed(1);
    const cells = [
      size === count ? name : '',
      size.toLocaleString('en'),
      megabytes,
      readStatus(output),
      seconds.toFixed(1),
      readMeasurements(output.slice(-20_000)).peakMemoryMb,
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
rmSync(folder, { recursive: true });
