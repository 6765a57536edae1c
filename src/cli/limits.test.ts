import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { range } from '../base/collections';
import { BUNDLE, ENDLESS, finitude, processesWith, scratch, start } from '../testing/command';

const SIGNALS = [
  ['SIGXCPU', 'Timeout'],
  ['SIGALRM', 'Timeout'],
  ['SIGTERM', 'Timeout'],
  ['SIGINT', 'User'],
  ['SIGHUP', 'User'],
];
const stopped = (status) => ({ statuses: [status], code: 1, stderr: '' });
const endless = () => join(scratch({ 'endless.p': ENDLESS }), 'endless.p');

test.each(SIGNALS)('%s gives %s', async (signal, status) => {
  const run = start([endless(), '-v']);
  // Threads skip sizes and -v skips lines, so no single size is sure to be named.
  await run.output(/trying size \d\d/);
  run.child.kill(signal);
  expect(await run.ended).toMatchObject(stopped(status));
});

test.each([
  [['-t', '0.7'], 'Timeout', /time limit/],
  [['--cpu-limit', '0.7'], 'Timeout', /CPU limit/],
  [['-m', '20'], 'MemoryOut', /memory limit/],
  [['-m', '200', '--size', '400'], 'MemoryOut', /memory|MB/],
])('%j gives %s and leaves no file', (options, status, reason) => {
  const folder = scratch();
  const ran = finitude([endless(), ...options], { cwd: folder, env: { TMPDIR: folder } });
  expect(ran).toMatchObject({ ...stopped(status), stdout: expect.stringMatching(reason) });
  expect(readdirSync(folder)).toEqual([]);
});

test('SIGHUP stops a batch and its runs', async () => {
  const file = endless();
  const run = start(['batch', dirname(file), '-t', '60', '--out', join(scratch(), 'out.jsonl')]);
  await vi.waitUntil(() => processesWith(file).length > 0, { timeout: 20_000 });
  run.child.kill('SIGHUP');
  expect(await run.ended).toMatchObject({ code: 129, stdout: expect.stringMatching(/same command resumes/) });
  await vi.waitUntil(() => processesWith(file).length === 0, { timeout: 20_000 });
});

test('a limit is heard while standard input stays open', async () => {
  expect(await start(['-', '-t', '0.3']).ended).toMatchObject(stopped('Timeout'));
});

test('with a file, standard input is left alone', async () => {
  expect((await start(['tptp-samples/barber.p']).ended).statuses).toEqual(['Theorem']);
});

test('an engine that runs out of memory drops out, and another answers', () => {
  const wide = 'fof(a, axiom, ! [X,Y] : f(g(X,Y),g(Y,X),h(X,Y),h(Y,X)) = X).';
  const options = [
    '--size',
    '12',
    '-m',
    '250',
    '-v',
    '--cores',
    '1',
    '--disable',
    'own-sizes',
    '--model-format',
    'none',
  ];
  const { stdout, statuses } = finitude(['-', ...options], { input: wide });
  expect(statuses).toEqual(['Satisfiable']);
  expect(stdout).toMatch(/mace: dropped/);
});

describe('pipes', () => {
  const COUNT = 8000;
  const large = () =>
    join(
      scratch({
        'large.p': range(COUNT)
          .map((i) => `cnf(c, axiom, a_rather_long_predicate_name_${i}).\n`)
          .join(''),
      }),
      'large.p',
    );

  test('a slow one gets the whole model', async () => {
    const run = start([large()]);
    await run.output(/SZS status/);
    run.child.stdout.pause();
    run.child.kill('SIGTERM');
    await setTimeout(300);
    run.child.stdout.resume();
    const { stdout, ...ran } = await run.ended;
    expect(ran).toEqual({ statuses: ['Satisfiable'], code: 0, stderr: '' });
    expect(stdout.match(/predicate_name/g)).toHaveLength(COUNT);
    expect(stdout).toMatch(/SZS output end.*\n$/);
  });

  test('a closed one ends the run quietly', async () => {
    const run = start([endless(), '-v']);
    run.child.stdout.destroy();
    expect(await run.ended).toMatchObject({ code: 141, stderr: '' });
  });
});

describe.runIf(process.platform === 'linux')('under a cap on address space', () => {
  const capped = (kilobytes) => [
    'sh',
    '-c',
    `ulimit -v ${kilobytes}; exec "$@"`,
    'sh',
    process.execPath,
    BUNDLE,
  ];

  test.each([2_500_000, 4_096_000, 8_000_000, 16_000_000])(
    'of %i kB, the SAT engine finds a model',
    (kilobytes) => {
      const [shell, ...args] = capped(kilobytes);
      for (const options of [
        ['--strategy', 'mace'],
        ['--cores', '8'],
      ]) {
        const ran = spawnSync(shell, [...args, 'tptp-samples/quaternion-group.p', ...options], {
          encoding: 'utf8',
        });
        expect(ran).toMatchObject({
          status: 0,
          stderr: '',
          stdout: expect.stringMatching(/^% SZS status Satisfiable/),
        });
      }
    },
  );

  test.each(SIGNALS)('%s still gives %s', async (signal, status) => {
    const run = start([endless(), '-v'], capped(4_096_000));
    await run.output(/trying/);
    run.child.kill(signal);
    expect(await run.ended).toMatchObject(stopped(status));
  });

  test('no process outlives SIGKILL', async () => {
    const path = endless();
    const run = start([path, '-v'], capped(4_096_000));
    await run.output(/trying/);
    expect(processesWith(path)).toHaveLength(2);
    run.child.kill('SIGKILL');
    await vi.waitFor(() => expect(processesWith(path)).toEqual([]), 30_000);
  });
});

test('a small problem whose model is slow to repair or check still obeys its limit', () => {
  const variables = range(8).map((i) => `X${i}`);
  const pairs = variables.flatMap((a, i) => variables.slice(0, i).map((b) => `f(${a}) = f(${b})`));
  const input = `fof(a, axiom, $distinct(${range(60).map((i) => `c${i}`)})).
    fof(b, axiom, ! [X] : (f(X) = c0 | f(X) = c1 | f(X) = c2 | f(X) = c3 | f(X) = c4 | f(X) = c5 | f(X) = c6)).
    fof(c, axiom, small <=> ! [${variables}] : (${pairs.join(' | ')})).`;
  expect(finitude(['-', '-t', '1'], { input, timeout: 60_000, killSignal: 'SIGKILL' }).statuses).toHaveLength(
    1,
  );
});
