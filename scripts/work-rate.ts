// Whether work is time: the nanoseconds for a unit of work, by engine and problem. Also lists the slow checks.
import { append } from '../src/base/collections';
import { readList } from '../src/batch/list';
import { inParallel, runProcess } from '../src/batch/process';
import { problemName } from '../src/formats/szs';
import { FINITUDE } from './peers';
import { pinning } from './pinning';

const [NOMINAL_NS, TOLERANCE] = [20, 3];
/** Shorter runs of an engine are left out. */
const MIN_SECONDS = 0.3;
const MAX_CHECKING_PART = 0.2;
const JOBS = 2;

const [list, limit = '10'] = process.argv.slice(2);
if (!list) throw new Error('usage: npm run work-rate -- LIST [SECONDS]');

const isNominal = (rate: number): boolean => rate >= NOMINAL_NS / TOLERANCE && rate <= NOMINAL_NS * TOLERANCE;

async function main(): Promise<void> {
  const rates = new Map<string, number[]>();
  await inParallel(readList(list), JOBS, async ({ name, path }, slot) => {
    const { tail, wallSeconds } = await runProcess({
      command: [...pinning(slot), ...FINITUDE, '--stats', '--cores', '1', path],
      timeLimit: Number(limit),
    });
    for (const [, engine, seconds, work] of tail.matchAll(/time in (\w+): ([\d.]+) s \(work (\d+)/g)) {
      if (Number(seconds) <= MIN_SECONDS) continue;
      const rate = Math.round((1e9 * Number(seconds)) / Number(work));
      append(rates, engine, rate);
      console.log(
        `${problemName(name)}  ${engine}  ${seconds} s  ${rate} ns${isNominal(rate) ? '' : '  OFF'}`,
      );
    }
    const checking = Number(/time checking: ([\d.]+)/.exec(tail)?.[1]);
    if (wallSeconds > 1 && checking > MAX_CHECKING_PART * wallSeconds)
      console.log(`${problemName(name)}  checking takes ${checking} s of ${wallSeconds} s`);
  });
  console.log(`\n| Engine | Runs | Median ns | Within a factor of ${TOLERANCE} |\n|---|--:|--:|--:|`);
  for (const [engine, own] of [...rates, ['all', [...rates.values()].flat()] as const]) {
    const median = own.toSorted((a, b) => a - b)[own.length >> 1];
    console.log(`| ${engine} | ${own.length} | ${median} | ${own.filter(isNominal).length} |`);
  }
}

void main();
