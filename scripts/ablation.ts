// What each technique is worth: runs a list with each one switched off in turn. Effort is the engines'
// own count of work, which is the same in every run and on every machine.

import { sum } from '../src/base/collections';
import { readList } from '../src/batch/list';
import { claimOf, problemName } from '../src/formats/szs';
import type { Problem } from '../src/logic/formula';
import { readBytes } from '../src/node/files';
import { makeSource, parseSource } from '../src/node/source';
import { TECHNIQUES, type Technique } from '../src/prepare/techniques';

import { solveWithin } from '../src/testing/in-process';

const [list, limit = '60e6', ...chosen] = process.argv.slice(2);
if (!list) throw new Error('usage: npm run ablation -- LIST [WORK_LIMIT [TECHNIQUE...]]');

/** The work to solve the problem, or nothing. */
async function measure(problem: Problem, disable: readonly Technique[]): Promise<number | undefined> {
  const outcome = await solveWithin(problem, { disable }, Number(limit));
  return outcome && claimOf(outcome.status) && outcome.work;
}

async function main(): Promise<void> {
  const solved = [];
  for (const { name, path } of readList(list)) {
    const problem = parseSource(makeSource(path, readBytes(path)));
    const base = await measure(problem, []);
    if (base) solved.push({ name: problemName(name), problem, base });
  }
  console.log(`Solved with everything on: ${solved.map(({ name }) => name).join(', ')}\n`);
  console.log(
    '| Name | What it does | Lost without it | Work on the rest | At worst |\n|---|---|---|--:|---|',
  );
  for (const technique of (chosen.length > 0
    ? chosen
    : Object.keys(TECHNIQUES)) as (keyof typeof TECHNIQUES)[]) {
    const lost: string[] = [];
    const ratios: { name: string; ratio: number }[] = [];
    for (const { name, problem, base } of solved) {
      const work = await measure(problem, [technique]);
      if (work) ratios.push({ name, ratio: work / base });
      else lost.push(name);
    }
    const mean = Math.exp(sum(ratios.map(({ ratio }) => Math.log(ratio))) / ratios.length);
    const [worst] = ratios.sort((a, b) => b.ratio - a.ratio);
    const atWorst = worst.ratio < 1.05 ? '' : `${worst.ratio.toFixed(1)} (${worst.name})`;
    console.log(
      `| \`${technique}\` | ${TECHNIQUES[technique].replace(/^./, (first) => first.toUpperCase())} | ${lost.join(', ')} | ${mean.toFixed(2)} | ${atWorst} |`,
    );
  }
}

void main();
