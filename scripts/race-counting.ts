// Counting beside Mace4, which has to be on PATH with interpformat and isofilter.

import { readFileSync } from 'node:fs';
import { FINITUDE } from './peers';
import { countIn, type Timed, timed } from './timing';

const MACE4_SECONDS = 60;
const ROUNDS = 5;
const RACES = [
  { file: 'tptp-samples/papers/queens.in', size: 12, upToIsomorphism: false },
  { file: 'src/testing/fixtures/counting/qg5.in', size: 11, upToIsomorphism: false },
  { file: 'src/testing/fixtures/counting/semigroups.in', size: 5, upToIsomorphism: true },
];

/** The two take turns, so that a slow spell of the machine hits both. */
function bestRuns(commands: readonly (readonly string[])[], input: string): Timed[] {
  const best = commands.map((command) => timed(command, input));
  for (let round = 1; round < ROUNDS; round++)
    for (const [i, command] of commands.entries()) {
      const run = best[i].seconds < MACE4_SECONDS ? timed(command, input) : best[i];
      if (run.seconds < best[i].seconds) best[i] = run;
    }
  return best;
}

console.log('| Problem | Size | Models | finitude | Mace4 |\n|---|--:|--:|--:|--:|');
for (const { file, size, upToIsomorphism } of RACES) {
  const text = readFileSync(file, 'utf8').replace(/^assign\(domain_size.*/m, '');
  const filter = upToIsomorphism
    ? '2>/dev/null | interpformat standard | isofilter 2>/dev/null'
    : '-P 0 2>&1';
  const [ours, theirs] = bestRuns(
    [
      [...FINITUDE, 'enumerate', '-', '--count', `--size=${size}`, `--up-to-isomorphism=${upToIsomorphism}`],
      ['sh', '-c', `mace4 -n ${size} -m -1 -t ${MACE4_SECONDS} ${filter}`],
    ],
    text,
  );
  const count = /(?:^% isofilter.* kept=|^Exiting with )(\d+)/m.exec(theirs.output)?.[1];
  const isCutShort = theirs.seconds >= MACE4_SECONDS || /exit \(max_sec/.test(theirs.output);
  if (!isCutShort && count !== countIn(ours.output))
    throw new Error(`Mace4 counts ${count} for ${file}, and finitude ${countIn(ours.output)}`);
  const name = `\`${file.split('/').at(-1)}\`${upToIsomorphism ? ', up to isomorphism' : ''}`;
  console.log(
    `| ${name} | ${size} | ${countIn(ours.output)} | ${ours.seconds.toFixed(2)} s | ${isCutShort ? `over ${MACE4_SECONDS}` : theirs.seconds.toFixed(2)} s |`,
  );
}
