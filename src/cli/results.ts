import { writeFileSync } from 'node:fs';
import { compareResults } from '../batch/compare';
import { writeReport } from '../batch/report/page';
import { joinParts, loadRuns } from '../batch/runs';
import { FinitudeError } from '../formats/error';
import { writing } from '../node/files';
import { exportRows } from './batch';
import type { Arguments, REPORT_OPTIONS } from './options';
import { print } from './output';

export function compareCommand(oldPath: string, newPath: string): void {
  const { text, regressed } = compareResults(oldPath, newPath);
  print(text);
  process.exitCode = regressed ? 1 : 0;
}

export function reportCommand(paths: readonly string[], args: Arguments<typeof REPORT_OPTIONS>): void {
  const runs = joinParts(loadRuns(paths));
  if (runs.length === 0) throw new FinitudeError('InputError', `there are no rows in ${paths.join(', ')}`);
  const { out } = args;
  if (out) writing(out, () => writeFileSync(out, writeReport(runs)));
  else if (!args.csv && !args.junit) print(writeReport(runs));
  exportRows(
    runs.flatMap(({ rows }) => [...rows.values()]),
    args,
  );
}
