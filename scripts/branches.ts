// Prints what negative propagation and the least number heuristic save in direct search.
import { spawnSync } from 'node:child_process';
import { FINITUDE } from './peers';

const QG5 = [
  'f(X,Y) != f(X,Z) | Y = Z',
  'f(X,Z) != f(Y,Z) | X = Y',
  'f(X,X) = X',
  'f(f(f(Y,X),Y),Y) = X',
  'f(Y,f(f(X,Y),Y)) = X',
  'f(f(Y,f(X,Y)),Y) = X',
];
const GROUP = [
  'f(e,X) = X',
  'f(X,e) = X',
  'f(i(X),X) = e',
  'f(X,i(X)) = e',
  'f(f(X,Y),Z) = f(X,f(Y,Z))',
  'f(a,b) != f(b,a)',
];

/** None of these has a model, so each search is complete. */
const CASES: [string, string[], number[]][] = [
  ['QG5', QG5, [6, 9, 10]],
  ['Non-commutative group', GROUP, [7, 9, 11]],
];
const NEGATIVE = 'negative-propagation,value-elimination';
const SWITCHES = [
  [],
  ['--disable', NEGATIVE],
  ['--disable', 'least-number'],
  ['--disable', `${NEGATIVE},least-number`],
];
const SECONDS = process.argv[2] ?? '5';

console.log(
  '| Problem | Size | Both on | No negative propagation | No least number heuristic | Neither |\n|---|--:|--:|--:|--:|--:|',
);
for (const [name, clauses, sizes] of CASES) {
  const input = clauses.map((clause) => `cnf(c, axiom, ${clause}).\n`).join('');
  for (const size of sizes) {
    const counts = SWITCHES.map((options) => {
      const args = [
        FINITUDE[1],
        '-',
        '--strategy',
        'sem',
        '--size',
        String(size),
        '--stats',
        '-t',
        SECONDS,
        ...options,
      ];
      const { stdout } = spawnSync(FINITUDE[0], args, { input, encoding: 'utf8' });
      const branches = Number(/branches (\d+)/.exec(stdout)?.[1]).toLocaleString('en');
      return stdout.includes('status Timeout') ? `over ${branches}` : branches;
    });
    console.log(`| ${name} | ${size} | ${counts.join(' | ')} |`);
  }
}
