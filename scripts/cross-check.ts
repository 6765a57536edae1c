// Random problems too large for brute force, against cvc5 and E. A disagreement is kept as a file.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { runProcess } from '../src/batch/process';
import { claimOf } from '../src/formats/szs';
import { STRATEGIES } from '../src/search/settings';
import { read, solveWithin } from '../src/testing/in-process';
import { randomClauses } from '../src/testing/random-clauses';
import { RANDOM_OPTIONS } from '../src/testing/random-options';
import { randomProblems } from '../src/testing/random-problem';
import { scramble, seeded } from '../src/testing/scramble';
import { PEERS } from './peers';

const WORK = 10_000_000;
const PEER_SECONDS = 2;
const [count = 1000, seed = 1] = process.argv.slice(2, 4).map(Number);
const only = STRATEGIES.find((strategy) => strategy === process.argv[4]);

const inputs = fc.record({
  text: fc.oneof(
    randomClauses(),
    ...[{ scale: 2 }, { scale: 3 }, { scale: 4, functionFree: true }, { scale: 4, ground: true }].map(
      randomProblems,
    ),
  ),
  strategy: only ? fc.constant(only) : fc.constantFrom('auto', ...STRATEGIES),
  allowInfinite: only ? fc.constant(true) : fc.boolean(),
  ...RANDOM_OPTIONS,
});

async function main(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'cross-check-'));
  const tally = new Map<string, number>();
  for (let i = 0; i < count; i++) {
    const [{ text, ...options }] = fc.sample(inputs, { numRuns: 1, seed: seed * count + i, unbiased: true });
    const problem = read(text);
    const { status = 'Timeout' } = (await solveWithin(problem, options, WORK)) ?? {};
    const file = join(folder, `${i}.p`);
    writeFileSync(file, scramble(problem, seeded(i)));
    const theirs = [];
    for (const peer of claimOf(status) ? ['cvc5', 'eprover'] : [])
      theirs.push(
        claimOf(
          (await runProcess({ command: PEERS[peer](file, PEER_SECONDS), timeLimit: PEER_SECONDS })).status ??
            null,
        ),
      );
    const answers = theirs.filter((claim) => claim !== undefined);
    const isWrong = status === 'Error' || answers.some((claim) => claim !== claimOf(status));
    const verdict = isWrong
      ? 'WRONG'
      : claimOf(status)
        ? `${claimOf(status)}, confirmed by ${answers.length}`
        : 'undecided';
    tally.set(verdict, (tally.get(verdict) ?? 0) + 1);
    rmSync(file);
    if (!isWrong) continue;
    writeFileSync(file, text);
    console.log(`${file}: ${status} with ${JSON.stringify(options)}, but cvc5 and E say ${theirs}`);
    process.exitCode = 1;
  }
  if (!process.exitCode) rmSync(folder, { recursive: true });
  for (const [verdict, number] of [...tally].sort()) console.log(`${verdict}: ${number}`);
}

void main();
