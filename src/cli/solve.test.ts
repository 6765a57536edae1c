import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { readHeader } from '../batch/header';
import { claimOf, exitCode } from '../formats/szs';
import { finitude, ROOT, scratch } from '../testing/command';

/** Its header allows this, as it has no finite model. */
const ALLOWED = { 'only-infinite-models.p': 'GaveUp' };

describe.each(['src/testing/fixtures/cases', 'tptp-samples'])('%s', (folder) => {
  test.each(readdirSync(join(ROOT, folder)).filter((name) => name.endsWith('.p')))(
    '%s gets its status',
    (name) => {
      const path = join(folder, name);
      const expected = ALLOWED[name] ?? readHeader(readFileSync(join(ROOT, path), 'utf8')).expected;
      const { statuses, code, stdout, stderr } = finitude([
        path,
        ...(name in ALLOWED ? ['--max-size', '8'] : []),
      ]);
      expect([statuses, code, stderr]).toEqual([[expected], exitCode(expected), '']);
      expect(stdout.replace(/^% SZS output start[\s\S]*^% SZS output end/m, '%')).toMatch(/^(%.*\n)+$/);
      if (claimOf(expected) === 'model')
        expect(finitude(['check', path, '-'], { input: stdout }).code).toBe(0);
    },
  );
});

const SAMPLE = 'tptp-samples/noncommutative-group.p';

test('standard input is read for -, and the status comes before the model', () => {
  const { stdout } = finitude(['solve', '-'], { input: 'fof(a, axiom, p(c)).' });
  expect(stdout).toBe(`% SZS status Satisfiable for stdin
% SZS output start FiniteModel for stdin
fof(model, interpretation,
    ( ! [X] : ( X = "0" )
    & c = "0"
    & p("0") ) ).
% SZS output end FiniteModel for stdin
`);
});

test('progress and statistics are comments', () => {
  const { stdout } = finitude([SAMPLE, '-v', '--stats', '--smallest', '--model-format', 'none']);
  expect(stdout).toMatch(/^(%.*\n)+$/);
  expect(stdout).toMatch(/refuted size 5\n[\s\S]*% engine: \w+\n% size: \$i 6\n/);
});

test('when the sizes run out, a comment says which were refuted', () => {
  expect(finitude([SAMPLE, '--min-size', '2', '--max-size', '5'])).toMatchObject({
    code: 1,
    stdout: '% SZS status GaveUp for noncommutative-group\n% no model: sizes 2 to 5 refuted\n',
  });
});

test('includes are found through --include-dir and $TPTP', () => {
  const library = scratch({ 'Axioms/a.ax': 'fof(a, axiom, p).' });
  const input = "include('Axioms/a.ax'). fof(c, conjecture, p).";
  expect(finitude(['--include-dir', library, '-'], { input }).statuses).toEqual(['Theorem']);
  expect(finitude(['-'], { input, env: { TPTP: library } }).statuses).toEqual(['Theorem']);
  expect(finitude(['-'], { input, env: {} }).statuses).toEqual(['InputError']);
});

test.each([
  [[], 'UsageError'],
  [[SAMPLE, SAMPLE], 'UsageError'],
  [[SAMPLE, '--sise', '3'], 'UsageError'],
  [[SAMPLE, '--size', '0'], 'UsageError'],
  [[SAMPLE, '--size'], 'UsageError'],
  [[SAMPLE, '-t', 'soon'], 'UsageError'],
  [[SAMPLE, '--strategy', 'magic'], 'UsageError'],
  [[SAMPLE, '--disable', 'splitting,magic'], 'UsageError'],
  [[SAMPLE, '--min-size', '4', '--max-size', '3'], 'UsageError'],
  [['missing.p'], 'InputError'],
  [['src'], 'InputError'],
])('%j is a %s', (args, status) =>
  expect(finitude(args)).toMatchObject({ statuses: [status], code: 2, stderr: '' }),
);

test('check names the false formula and exits with 1', () => {
  const input =
    'fof(m, interpretation, (! [X] : X = "0" & e = "0" & mult("0","0") = "0" & inverse("0") = "0")).';
  expect(finitude(['check', SAMPLE, '-'], { input })).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/commutativity is true/),
  });
});

test('--help has examples, and --version the version', () => {
  expect(finitude(['--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/--time-limit[\s\S]*Examples:/),
  });
  expect(finitude(['--version']).stdout).toBe(`${version}\n`);
});

test('--instances writes a ground problem that has no model either', () => {
  const file = join(scratch(), 'instances.p');
  expect(finitude(['--instances', file, 'tptp-samples/ramsey-six.p']).statuses).toEqual(['Unsatisfiable']);
  expect(readFileSync(file, 'utf8').replace(/^%.*$/gm, '')).not.toMatch(/[A-Z]/);
  expect(finitude([file]).statuses).toEqual(['Unsatisfiable']);
});
