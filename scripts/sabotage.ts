// Shows that the property tests can fail: in a copy of the source, breaks one thing at a time and runs them.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const SOUNDNESS = 'search/soundness';
const SECOND_OPINION = 'check/second-opinion';

/** What is broken, the file, the right text, the wrong text, and the tests that have to notice. */
const FAULTS = [
  ['a sort bound', 'prepare/bounds.ts', 'Math.max(1, sum(cells))', 'Math.max(1, sum(cells) - 1)', SOUNDNESS],
  [
    'the bound of a covering clause',
    'prepare/bounds.ts',
    'limits[parent], clause.literals.length)',
    'limits[parent], 1)',
    SOUNDNESS,
  ],
  ['monotonicity', 'prepare/monotonicity.ts', 'exposure === 0)', 'exposure <= 1)', SOUNDNESS],
  [
    'a symmetry clause',
    'engines/mace/symmetry.ts',
    'mentioned[symbol.result] + 1;',
    'mentioned[symbol.result];',
    SOUNDNESS,
  ],
  [
    'the least number heuristic',
    'engines/sem/backtracker.ts',
    'this.raise(result, value)',
    'this.raise(result, value - 1)',
    SOUNDNESS,
  ],
  [
    'symmetric variables',
    'engines/mace/swaps.ts',
    '!literals.every((literal) =>',
    '!literals.some((literal) =>',
    'enumerate/enumerate',
  ],
  [
    'the repair of eliminated clauses',
    'prepare/obligations.ts',
    'obligations.toReversed()',
    'obligations',
    SOUNDNESS,
  ],
  ['the repair of pure predicates', 'prepare/prepare.ts', 'Number(truth))', 'Number(!truth))', SOUNDNESS],
  [
    'the evaluator',
    'logic/evaluator/program.ts',
    'const end = this.ranges[variable];',
    'const end = Math.max(1, this.ranges[variable] - 1);',
    SOUNDNESS,
  ],
  [
    'the evaluator, to accept too much',
    'logic/evaluator/program.ts',
    'if (new Set(known).size < known.length) return 0;',
    '',
    'check/evaluator',
  ],
  [
    'the fast evaluator, against the textbook one',
    'logic/evaluator/program.ts',
    'node.truth === truth ? 1 : 0',
    'node.truth >= truth ? 1 : 0',
    SECOND_OPINION,
  ],
  [
    'blocked clauses, against the replay',
    'check/qbf/matrix.ts',
    'turns[Math.abs(other)] <= turn && ',
    '',
    SECOND_OPINION,
  ],
  [
    'the order of quantifiers, against the replay',
    'check/qbf/translation.ts',
    'turn % 2 === parity ? turn : turn + 1',
    '2 - parity',
    SECOND_OPINION,
  ],
  [
    'the QBF solver, against the replay',
    'check/qbf/solver.ts',
    'move.set(input, copies[j])',
    'move.set(input, copies[j >> 1])',
    SECOND_OPINION,
  ],
  [
    'the replay, to accept too much',
    'check/replay.ts',
    'unknowns.get(history) ??',
    '[...unknowns.values()].find((other) => other.length > bits.length) ??',
    SECOND_OPINION,
  ],
  [
    'canonical forms',
    'enumerate/canonical.ts',
    '(result === EQUAL && !isIdentity)',
    'result === EQUAL',
    'enumerate/enumerate',
  ],
];

const copy = mkdtempSync(join(tmpdir(), 'sabotage-'));
for (const entry of [
  'src',
  'scripts',
  'tptp-samples',
  'package.json',
  'tsconfig.json',
  'tsconfig.types.json',
  'vitest.config.mts',
])
  cpSync(entry, join(copy, entry), { recursive: true });
symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));

for (const [name, file, right, wrong, tests] of FAULTS.filter(([own]) =>
  own.includes(process.argv[2] ?? ''),
)) {
  const path = join(copy, 'src', file);
  const source = readFileSync(path, 'utf8');
  if (!source.includes(right)) throw new Error(`${file} no longer has ${right}`);
  writeFileSync(path, source.replace(right, wrong));
  const { stdout, stderr } = spawnSync('npx', ['vitest', 'run', '--bail=1', tests], {
    cwd: copy,
    env: { ...process.env, FINITUDE_SHRINK: 'no' },
    encoding: 'utf8',
  });
  writeFileSync(path, source);
  // Only a property that has failed on an input counts, and not a broken build.
  const isCaught = /saved as /.test(stdout + stderr);
  if (!isCaught) process.exitCode = 1;
  console.log(`${isCaught ? 'caught' : 'MISSED'}: ${name}, by ${tests}`);
}
rmSync(copy, { recursive: true });
