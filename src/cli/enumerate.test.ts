import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadCadical } from '../sat/cadical';
import { finitude, scratch, start } from '../testing/command';

const QUEENS = 'tptp-samples/papers/queens.modgen';
const SEMIGROUPS = 'src/testing/fixtures/counting/semigroups.in';

test('one status comes first, then each model in its block, then the count', () => {
  const { stdout, code } = finitude(['enumerate', '-', '--size', '2', '--model-format', 'table'], {
    input: 'fof(a, axiom, a != b).',
  });
  const block = (a, b) =>
    `% SZS output start FiniteModel for stdin\ndomain = { 0, 1 }\na = ${a}\nb = ${b}\n% SZS output end FiniteModel for stdin\n`;
  expect([stdout, code]).toEqual([
    `% SZS status Satisfiable for stdin\n${block(0, 1)}${block(1, 0)}% models: 2\n`,
    0,
  ]);
});

test.each([
  [[QUEENS, '--count'], 'Satisfiable', '92', 0],
  [[QUEENS, '--count', '--size', '3'], 'GaveUp', '0', 0],
  [['tptp-samples/papers/steamroller.modgen'], 'Unsatisfiable', '0', 0],
  [[QUEENS, '--limit', '5'], 'Satisfiable', '5 (incomplete)', 1],
  [[SEMIGROUPS, '--count', '--size', '5', '--up-to-isomorphism'], 'Satisfiable', '1915', 0],
])('enumerate %j', (args, status, count, code) => {
  const ran = finitude(['enumerate', ...args]);
  expect([ran.statuses, ran.stdout.split('\n').at(-2), ran.code]).toEqual([
    [status],
    `% models: ${count}`,
    code,
  ]);
});

test('without a size, it asks for one', () => {
  expect(finitude(['enumerate', SEMIGROUPS])).toMatchObject({ statuses: ['UsageError'], code: 2 });
});

test.each(['6', '9'])('a signal ends size %s with the count of the models printed', async (size) => {
  const run = start(['enumerate', SEMIGROUPS, '--size', size, '--model-format', 'mace4']);
  await run.output(/number=3,/);
  run.child.kill('SIGTERM');
  const { stdout, statuses, code } = await run.ended;
  expect([statuses, code]).toEqual([['Satisfiable'], 1]);
  expect(stdout.split('\n').at(-2)).toBe(
    `% models: ${stdout.match(/^interpretation/gm).length} (incomplete)`,
  );
});

test("a file's settings for models and time apply, and options override them", () => {
  const input =
    'assign(domain_size, 2). assign(max_models, 3). set(auto). formulas(a). p(x) | -p(f(x)). end_of_list.';
  expect(finitude(['enumerate', '-', '--count'], { input }).stdout).toMatch(
    /^% skipped.*: auto\n[\s\S]*% models: 3 \(incomplete\)\n$/,
  );
  expect(finitude(['enumerate', '-', '--count', '--limit', '0'], { input }).stdout).toMatch(
    /% models: 12\n$/,
  );
  const endless = 'assign(max_seconds, 1). formulas(a). f(x) = f(y) -> x = y. f(x) != 0. end_of_list.';
  expect(finitude(['-'], { input: endless }).stdout).toMatch(/Timeout.*\n% the time limit of 1 s/);
  expect(finitude(['-', '-t', '0.5'], { input: endless }).stdout).toMatch(/limit of 0.5 s/);
});

test('--input-format overrides the content', () => {
  expect(finitude([QUEENS, '--input-format', 'tptp']).statuses).toEqual(['SyntaxError']);
});

test('check reads back a model with named elements, and refuses one of other sizes', () => {
  const flag = 'tptp-samples/papers/flag.sem';
  const { stdout } = finitude([flag]);
  expect(stdout).toContain('paint(middle) = white');
  expect(
    finitude(['check', flag, '-'], { input: stdout.replace('X = red | X = white', 'X = white | X = red') })
      .code,
  ).toBe(0);
  expect(finitude(['check', QUEENS, '-'], { input: finitude([QUEENS, '--size', '5']).stdout })).toMatchObject(
    { code: 1, stdout: expect.stringMatching(/declared with 8/) },
  );
});

test('ground writes DIMACS whose solutions, through the map, are the models', async () => {
  const file = join(
    scratch({ 'a.p': 'fof(a, axiom, ! [X] : (f(X) != X & ? [Y] : (p(Y) & f(Y) != X))).' }),
    'a.p',
  );
  const { stdout } = finitude(['ground', file, '--size', '3']);
  const clauses = stdout.match(/^[-\d].*$/gm).map((line) => line.split(' ').map(Number));
  const [, variables, count] = /^p cnf (\d+) (\d+)$/m.exec(stdout).map(Number);
  expect([clauses.length, clauses.flat().every((literal) => Math.abs(literal) <= variables)]).toEqual([
    count,
    true,
  ]);
  const shown = [...stdout.matchAll(/^c var (\d+) (f\(\d\) = \d|p\(\d\))$/gm)].map(([, variable]) =>
    Number(variable),
  );
  expect(shown).toHaveLength(12);
  const solver = (await loadCadical())();
  const add = (clause) => solver.add(Int32Array.from(clause), clause.length);
  clauses.forEach(add);
  let solutions = 0;
  for (; solver.solve([], { left: 1e9 }); solutions++)
    add([...shown.map((variable) => (solver.isTrue(variable) ? -variable : variable)), 0]);
  expect(solutions).toBe(26);
});

test('file and symbol names stay text in status lines, comments and DIMACS', () => {
  const name = 'a\n% SZS status Theorem for b\np cnf 0 0.p';
  const file = join(scratch({ [name]: "fof(a, axiom, '0 1 p cnf'('% SZS output end'))." }), name);
  const { stdout, statuses } = finitude(['enumerate', file, '--size', '1']);
  expect([statuses, stdout.match(/^% SZS output end/gm).length]).toEqual([['Satisfiable'], 1]);
  expect(finitude(['check', file, '-'], { input: stdout })).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^(%.*\n)+$/),
    statuses: [],
  });
  expect(finitude(['ground', file, '--size', '1']).stdout).toMatch(/^(c .*\n)+p cnf \d+ \d+\n([-\d ]+\n)+$/);
});
