// What each technique is worth: runs a list with each one switched off in turn. Effort is the engines'
// own count of work, which is the same in every run and on every machine.
import { readList } from '../src/batch/list';
import { inParallel, runProcess } from '../src/batch/process';
import { claimOf, problemName } from '../src/formats/szs';
import { sum } from '../src/logic/collections';
import { TECHNIQUES } from '../src/prepare/techniques';
import { FINITUDE } from './peers';

const [list, seconds = '3'] = process.argv.slice(2);
if (!list) throw new Error('usage: npm run ablation -- LIST [SECONDS]');
const problems = readList(list);
/** Less work than this is as good as none. */
const NEGLIGIBLE_WORK = 100_000;

/** By problem, the work to solve it, or nothing. */
async function measure(options: readonly string[]): Promise<(number | undefined)[]> {
  const work: (number | undefined)[] = problems.map(() => undefined);
  await inParallel(problems.entries(), 2, async ([i, { path }]) => {
    const command = [...FINITUDE, '--cores', '1', '--stats', '--model-format', 'none', ...options, path];
    const { status = null, tail } = await runProcess({ command, timeLimit: Number(seconds) });
    if (claimOf(status))
      work[i] = NEGLIGIBLE_WORK + sum([...tail.matchAll(/\(work (\d+)/g)].map(([, count]) => Number(count)));
  });
  return work;
}

async function main(): Promise<void> {
  const base = await measure([]);
  console.log(`Solved with everything on: ${base.filter(Boolean).length} of ${problems.length}\n`);
  console.log('| Switched off | Lost | Work on the rest | At worst |\n|---|---|--:|--:|');
  for (const technique of Object.keys(TECHNIQUES)) {
    const work = await measure(['--disable', technique]);
    const lost = problems.filter((_, i) => base[i] && !work[i]).map(({ name }) => problemName(name));
    const ratios = base.flatMap((before, i) => (before && work[i] ? work[i] / before : []));
    const mean = Math.exp(sum(ratios.map(Math.log)) / ratios.length);
    console.log(
      `| \`${technique}\` | ${lost.join(', ')} | ${mean.toFixed(2)} | ${Math.max(...ratios).toFixed(1)} |`,
    );
  }
}

void main();
