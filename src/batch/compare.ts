import { FinitudeError } from '../formats/error';
import { contradicts, oneLine } from '../formats/szs';
import { describeOptions, isSolved, isWrong, type Row } from './row';
import { loadRuns, type Run } from './runs';

/** "Much slower" takes both: short runs vary by large factors, and long ones by many seconds. */
const SLOWER_FACTOR = 2;
const SLOWER_SECONDS = 1;

const CHANGES = ['contradicting', 'lost', 'gained', 'much slower'] as const;

type Change = (typeof CHANGES)[number];

function changeOf(before: Row | undefined, after: Row | undefined): Change | undefined {
  if (after && (isWrong(after) || (before && !isWrong(before) && contradicts(after.status, before.status))))
    return 'contradicting';
  if (!before || !isSolved(before)) return after && isSolved(after) ? 'gained' : undefined;
  // A missing row is a loss too, so that a shard that died cannot pass the gate.
  if (!after || !isSolved(after)) return 'lost';
  const slower =
    after.wallSeconds > SLOWER_FACTOR * before.wallSeconds &&
    after.wallSeconds > before.wallSeconds + SLOWER_SECONDS;
  return slower ? 'much slower' : undefined;
}

function compareRuns(before: Run, after: Run | undefined): { lines: string[]; regressed: boolean } {
  const now = after?.rows ?? new Map<string, Row>();
  const shown = (row: Row | undefined): string =>
    row ? `${row.status} in ${row.wallSeconds.toFixed(2)} s` : 'no row';
  const changes = [...new Set([...before.rows.keys(), ...now.keys()])].sort().map((problem) => {
    const [old, current] = [before.rows.get(problem), now.get(problem)];
    const header = current && isWrong(current) ? ` (the header says ${current.expected})` : '';
    return {
      change: changeOf(old, current),
      line: `  ${problem}: ${shown(old)} -> ${shown(current)}${header}`,
    };
  });
  const solved = (rows: Run['rows']): string =>
    `${[...rows.values()].filter(isSolved).length} of ${rows.size}`;
  const lines = [`${before.solver}: solved ${solved(before.rows)} -> ${solved(now)}`];
  const options = [before.rows, now].flatMap((rows) => [...rows.values()].slice(0, 1).map(describeOptions));
  if (new Set(options).size > 1) lines.push(`note: the options differ: ${options.join(' -> ')}`);
  for (const kind of CHANGES) {
    const those = changes.filter(({ change }) => change === kind);
    lines.push(`${kind}: ${those.length}`);
    for (const { line } of those) lines.push(line);
  }
  return { lines, regressed: changes.some(({ change }) => change === 'lost' || change === 'contradicting') };
}

/** Files with several solvers, as a race writes them, are compared solver by solver. */
export function compareResults(oldPath: string, newPath: string): { text: string; regressed: boolean } {
  const runs = loadRuns([oldPath, newPath]);
  const [before, after] = [0, 1].map((source) => runs.filter((run) => run.source === source));
  if (before.length === 0) throw new FinitudeError('InputError', `${oldPath} has no rows`);
  const shared = before.filter((run) => after.some(({ solver }) => solver === run.solver));
  const results =
    shared.length > 0
      ? shared.map((run) =>
          compareRuns(
            run,
            after.find(({ solver }) => solver === run.solver),
          ),
        )
      : [compareRuns(before[0], after[0])];
  return {
    text: results.flatMap(({ lines }) => lines.map((line) => `${oneLine(line)}\n`)).join(''),
    regressed: results.some(({ regressed }) => regressed),
  };
}
