// Shows that the property tests can fail: in a copy of the source, breaks one thing at a time and runs them.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const SOUNDNESS = 'search/soundness';
const SATURATION = 'engines/saturation/saturation';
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
  ['the repair of pure predicates', 'prepare/pure.ts', 'Number(truth))', 'Number(!truth))', SOUNDNESS],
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
    'saturation, without equality factoring',
    'engines/saturation/inferences.ts',
    "this.conclude('equality_factoring',",
    "if (differ < 0) this.conclude('equality_factoring',",
    SATURATION,
  ],
  [
    'saturation, selecting any literal',
    'engines/saturation/selection.ts',
    'literals.filter(isNegative);\n  const maximal',
    'literals;\n  const maximal',
    SATURATION,
  ],
  [
    'saturation, with just one maximal literal',
    'engines/saturation/selection.ts',
    '=== 0 ? maximal :',
    '=== 0 ? maximal.slice(0, 1) :',
    SATURATION,
  ],
  [
    'saturation, losing a clause',
    'engines/saturation/loop.ts',
    'if (isOrphan(given))',
    'if (isOrphan(given) || this.activated.length === 4)',
    SATURATION,
  ],
  [
    'saturation, not restoring a clause',
    'engines/saturation/splitter.ts',
    'displaced.splice(0))',
    'displaced.splice(1))',
    SATURATION,
  ],
  [
    'saturation, rewriting at the top',
    'engines/saturation/rewriter.ts',
    'if (this.literals.length === 1) return !',
    'if (this.literals.length > 0) return true || !',
    SATURATION,
  ],
  [
    'a proof, matching a variable with two terms',
    'engines/saturation/matcher.ts',
    'return bindings[~pattern] === term;',
    'return true;',
    SATURATION,
  ],
  [
    'contours, with every element present',
    'engines/mace/contour.ts',
    'chain.push(next);',
    'chain.push(TRUE);',
    'engines/mace/contour',
  ],
  [
    'Skolem terms, out of scope',
    'check/skolem-terms.ts',
    '(other) => scope.has(other)',
    '(other) => other !== variable',
    'check/skolem-terms',
  ],
  ['compiled quantifiers', 'logic/evaluator/codegen.ts', "'t = 1 - t;'", "'t = 1;'", 'check/second-opinion'],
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
  const isCaught = (tests === SATURATION ? /fails its check[\s\S]*saved as / : /saved as /).test(
    stdout + stderr,
  );
  const objection = /the \w+ fails its check: [^'\n]*/.exec(stdout + stderr)?.[0];
  if (!isCaught) process.exitCode = 1;
  console.log(`${isCaught ? 'caught' : 'MISSED'}: ${name}, by ${tests}${objection ? ` (${objection})` : ''}`);
}
rmSync(copy, { recursive: true });
