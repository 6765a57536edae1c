import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { isOnPath } from '../../scripts/peers';
import { finitude, processesWith, scratch, start } from '../testing/command';

const SAMPLE = 'tptp-samples/noncommutative-group.p';
const using = (command) => ['--strategy', 'mace', '--sat-solver', command];
const scripted = (script) =>
  `"${process.execPath}" '${join(scratch({ 'a solver.js': script }), 'a solver.js')}'`;

describe.skipIf(!isOnPath('cadical'))('with cadical', () => {
  test('models are found, refuted and counted', () => {
    expect(finitude([SAMPLE, ...using('cadical -q')]).statuses).toEqual(['CounterSatisfiable']);
    expect(
      finitude(['-', ...using('cadical')], { input: 'fof(a, axiom, ! [X] : (p(f(X)) & ~ p(X))).' }).statuses,
    ).toEqual(['Unsatisfiable']);
    expect(
      finitude([
        'enumerate',
        'tptp-samples/papers/queens.modgen',
        '--size',
        '5',
        '--count',
        ...using('cadical'),
      ]).stdout,
    ).toMatch(/models: 10\n/);
  });
});

describe.skipIf(!isOnPath('minisat'))('with minisat', () => {
  test.each(['exec minisat "$@"', 'minisat "$1" /dev/stdout'])('a script that runs %s works', (line) => {
    const command = `sh ${join(scratch({ 'solver.sh': line }), 'solver.sh')}`;
    expect(finitude([SAMPLE, ...using(command)]).statuses).toEqual(['CounterSatisfiable']);
  });

  test('it refutes and counts', () => {
    expect(finitude(['tptp-samples/barber.p', ...using('minisat')]).statuses).toEqual(['Theorem']);
    const queens = ['enumerate', 'tptp-samples/papers/queens.modgen', '--size', '5', '--count'];
    expect(finitude([...queens, ...using('minisat')]).stdout).toMatch(/models: 10\n/);
  });
});

test.each(['s UNKNOWN', 'INDETERMINATE'])('%s is GaveUp, also through /dev/stdout', (answer) => {
  const script = `for (const line of ['${answer}', 'c bye']) require('fs').writeFileSync('/dev/stdout', line + '\\n')`;
  expect(finitude([SAMPLE, ...using(scripted(script))])).toMatchObject({
    statuses: ['GaveUp'],
    stdout: expect.stringMatching(/SAT solver .* gave up/),
    code: 1,
  });
});

test.each(['no-such-solver', './no/such', 'true; echo', ''])(
  'the missing program "%s" is a usage error',
  (command) => {
    expect(finitude([SAMPLE, ...using(command)])).toMatchObject({
      statuses: ['UsageError'],
      stdout: expect.stringMatching(/there is no program/),
    });
  },
);

test.each([
  ['console.error("out of luck"); process.exit(7)', /gave no answer.*code 7: out of luck/],
  ['process.kill(process.pid, "SIGKILL")', /died of SIGKILL/],
  ['console.log("s SATISFIABLE")', /printed no assignment/],
  ['console.log("s SATISFIABLE\\nv -1 0")', /makes a clause false/],
  ['console.log("s UNSATISFIABLE")', /but they have a model/],
])('a solver that does %s gets an error', (script, message) => {
  expect(finitude([SAMPLE, ...using(scripted(script))])).toMatchObject({
    statuses: ['InputError'],
    stdout: expect.stringMatching(message),
    code: 2,
  });
});

test.each(['SIGTERM', 'SIGKILL'])('after %s, the solver and its file are gone', async (signal) => {
  const note = join(scratch(), 'note');
  const run = start([
    SAMPLE,
    ...using(
      scripted(`require('fs').writeFileSync('${note}', process.argv[2]); setInterval(() => {}, 1000)`),
    ),
  ]);
  const patiently = (condition) => vi.waitUntil(condition, { timeout: 20_000 });
  const file = await patiently(() => existsSync(note) && readFileSync(note, 'utf8'));
  expect(processesWith(file)).toHaveLength(1);
  run.child.kill(signal);
  await patiently(() => processesWith(file).length === 0 && !existsSync(file));
});
