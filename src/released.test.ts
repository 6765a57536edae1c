// What users of the release have saved or written must keep working.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join, parse as parsePath } from 'node:path';
import { expect, test } from 'vitest';
import { checkModel, parseFile } from '../dist/index.js';
import {
  BATCH_OPTIONS,
  ENUMERATE_OPTIONS,
  GROUND_OPTIONS,
  INPUT_OPTIONS,
  REPORT_OPTIONS,
  SOLVE_OPTIONS,
} from './cli/options';
import { settle } from './search/settings';
import { finitude, ROOT, scratch } from './testing/command';
import NAMES from './testing/fixtures/released/names.json';
import { compile } from './testing/typed-program';

const cwd = join(ROOT, 'src/testing/fixtures/released');
const read = (path: string): string => readFileSync(join(cwd, path), 'utf8');
const words = (line: string): string[] => line.split(' ');
const PROBLEMS = readdirSync(join(cwd, 'problems'));

test('a program against the released library compiles, and prints what it did then', () => {
  const { errors, path } = compile(read('program.mts.txt'));
  expect(errors).toBe('');
  const { stdout, status } = spawnSync(process.execPath, [path], { cwd, encoding: 'utf8' });
  expect([status, stdout]).toEqual([0, read('program.json')]);
});

// `table` is for people, and no release reads it.
const MODELS = readdirSync(join(cwd, 'models')).filter((file) => !file.includes('.table.'));

test.each(MODELS)('the saved %s is still a model', async (file) => {
  const problem = PROBLEMS.find((name) => file.startsWith(`${parsePath(name).name}.`));
  const verdict = await checkModel(parseFile(join(cwd, `problems/${problem}`)), read(`models/${file}`));
  expect(verdict).toEqual({ isModel: true });
});

test('check reads a saved model', () => {
  const line =
    'check problems/access-policy.p models/access-policy.json.model --input-format tptp --include-dir .';
  expect(finitude(words(line), { cwd }).code).toBe(0);
});

test('compare and report read every row of the saved result files', () => {
  const lost = join(
    scratch({ 'lost.jsonl': read('default.jsonl').replace(/"status":"\w+"/g, '"status":"Timeout"') }),
    'lost.jsonl',
  );
  const compared = finitude(['compare', 'default.jsonl', lost], { cwd });
  const csv = join(scratch(), 'rows.csv');
  const files = ['--csv', csv, '--junit', `${csv}.xml`, '--out', `${csv}.html`];
  expect([
    compared.code,
    finitude(['report', 'default.jsonl', 'options.jsonl', ...files], { cwd }).code,
  ]).toEqual([1, 0]);
  for (const name of PROBLEMS.map((file) => parsePath(file).name)) {
    expect(compared.stdout).toContain(name);
    expect(readFileSync(`${csv}.html`, 'utf8')).toContain(name);
    expect(
      readFileSync(csv, 'utf8')
        .split('\n')
        .filter((row) => row.includes(name)),
    ).toHaveLength(2);
  }
});

test.each([
  ['default.jsonl', '-t 20'],
  [
    'options.jsonl',
    '-t 20 --cpu-limit 30 -m 2000 --strategy mace --min-size 1 --max-size 4 --smallest --seed 1 --cell-choice fewest --cell-split all --disable splitting,leaps --disable pinning --input-format auto',
  ],
])('batch resumes the saved %s', (file, flags) => {
  const folder = scratch({ [file]: read(file) });
  cpSync(join(cwd, 'problems'), join(folder, 'problems'), { recursive: true });
  const problems = read(file)
    .trim()
    .split('\n')
    .map((row) => JSON.parse(row).problem);
  const { code, stdout } = finitude(['batch', ...problems, ...words(flags), '--out', file], { cwd: folder });
  expect([code, stdout]).toEqual([0, expect.stringContaining('resuming: 6 done, 0 to go')]);
  expect(readFileSync(join(folder, file), 'utf8')).toBe(read(file));
});

test.each([
  ['solve', SOLVE_OPTIONS],
  ['enumerate', ENUMERATE_OPTIONS],
  ['ground', GROUND_OPTIONS],
  ['check', INPUT_OPTIONS],
  ['batch', BATCH_OPTIONS],
  ['report', REPORT_OPTIONS],
])('%s has every released flag', (command, table) => {
  const flags = Object.entries(table).flatMap(([name, { alias }]) => [`--${name}`, `-${alias}`]);
  expect(flags).toEqual(expect.arrayContaining(NAMES.flags[command]));
});

test('every released value of an option is accepted', () => {
  expect(settle({ disable: NAMES.techniques }).disable).toHaveLength(38);
  expect(SOLVE_OPTIONS).toMatchObject({
    strategy: { choices: expect.arrayContaining(NAMES.strategies) },
    'cell-choice': { choices: expect.arrayContaining(NAMES.cellChoices) },
    'cell-split': { choices: expect.arrayContaining(NAMES.cellSplits) },
    'model-format': { choices: expect.arrayContaining(NAMES.modelFormats) },
    'input-format': { choices: expect.arrayContaining(NAMES.inputFormats) },
  });
  expect(ENUMERATE_OPTIONS).toMatchObject({
    strategy: { choices: expect.arrayContaining(NAMES.countingStrategies) },
  });
});

test.each([
  ['solve', '--cores 1 -t 60 -m 0 --strategy sem --stats -v', 'SZS status Satisfiable'],
  ['enumerate', '--cores 2 -v --limit 0 --count --up-to-isomorphism', '% models: 1\n'],
  ['ground', '--include-dir .', 'p cnf'],
])('%s runs with all released techniques off', (command, flags, expected) => {
  const line = `${command} problems/ring-with-unit.in --size 2 ${flags} --disable ${NAMES.techniques}`;
  expect(finitude(words(line), { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(expected),
  });
});
