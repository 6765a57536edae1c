// Result files as runs: the rows of one solver, by problem.
import { basename } from 'node:path';
import { append } from '../base/collections';
import { problemName } from '../formats/szs';
import { readResults } from './result-file';
import { describeOptions, type Row } from './row';

export interface Run {
  readonly label: string;
  readonly solver: string;
  /** The position of its file or folder among those that were read. */
  readonly source: number;
  readonly rows: ReadonlyMap<string, Row>;
}

/** Problems match by file name, so that runs from different folders compare. Where that is ambiguous, they match by path. */
export function loadRuns(paths: readonly string[]): Run[] {
  const groups = paths.flatMap((path, source) => {
    const bySolver = new Map<string, Row[]>();
    for (const row of readResults(path)) append(bySolver, row.solver, row);
    return [...bySolver].map(([solver, rows]) => ({ path, source, solver, rows }));
  });
  const ambiguous = new Set<string>();
  for (const { rows } of groups) {
    const pathsByName = new Map<string, string>();
    for (const { problem } of rows) {
      const name = problemName(problem);
      if ((pathsByName.get(name) ?? problem) !== problem) ambiguous.add(name);
      pathsByName.set(name, problem);
    }
  }
  const keyOf = ({ problem }: Row): string =>
    ambiguous.has(problemName(problem)) ? problem : problemName(problem);
  const uniqueNames = new Set(paths.map((path) => basename(path))).size === paths.length;
  return groups.map(({ path, source, solver, rows }) => ({
    label: `${solver} (${uniqueNames ? basename(path) : path})`,
    solver,
    source,
    rows: new Map(rows.map((row) => [keyOf(row), row])),
  }));
}

/** Joins runs that are parts of one: the same solver with the same settings, on other problems. */
export function joinParts(runs: readonly Run[]): Run[] {
  const joined: Run[] = [];
  for (const run of runs) {
    const index = joined.findIndex(
      (other) =>
        settingsOf(other) === settingsOf(run) && ![...run.rows.keys()].some((key) => other.rows.has(key)),
    );
    if (index < 0) joined.push(run);
    else joined[index] = { ...joined[index], rows: new Map([...joined[index].rows, ...run.rows]) };
  }
  const isAlone = (run: Run): boolean =>
    joined.every((other) => other === run || other.solver !== run.solver);
  return joined.map((run) => (isAlone(run) ? { ...run, label: run.solver } : run));
}

export function settingsOf({ solver, rows }: Run): string {
  const [first] = rows.values();
  return `${solver}${first.solverVersion ? ` ${first.solverVersion}` : ''}, ${describeOptions(first)}`;
}
