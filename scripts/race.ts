// Races finitude and its peers over a list of problems, as at CASC: comment lines are stripped, the
// file is renamed, and an answer counts if the process ends within the wall-clock limit.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import yargs from 'yargs/yargs';
import { version } from '../package.json';
import { readHeader } from '../src/batch/header';
import { type ProblemFile, readList } from '../src/batch/list';
import { readMeasurements } from '../src/batch/measurements';
import { inParallel, runProcess } from '../src/batch/process';
import { appendRow } from '../src/batch/result-file';
import { isWrong, ROW_VERSION, type Row } from '../src/batch/row';
import { claimOf } from '../src/formats/szs';
import { readText } from '../src/node/files';
import { FINITUDE, isInstalled, PEERS } from './peers';
import { pinning } from './pinning';

const args = yargs(process.argv.slice(2))
  .usage('npm run race -- LIST [options]')
  .demandCommand(1, 1)
  .options({
    'time-limit': { alias: 't', type: 'number', default: 10 },
    jobs: { type: 'number', default: Math.min(2, availableParallelism()), describe: 'Runs at a time' },
    solver: {
      type: 'string',
      array: true,
      nargs: 1,
      describe: `"finitude" with any options, or one of ${Object.keys(PEERS).join(', ')}. Default: all that are on PATH`,
    },
    out: { type: 'string', describe: 'Result file to write' },
  })
  .strictOptions()
  .parseSync();

const timeLimit = args['time-limit'];
const solvers = args.solver ?? ['finitude', ...Object.keys(PEERS).filter(isInstalled)];

function commandOf(solver: string, problem: string): string[] {
  const [name, ...options] = solver.split(' ');
  if (name !== 'finitude') return PEERS[name](problem, timeLimit);
  return [
    ...FINITUDE,
    '--stats',
    '-t',
    String(timeLimit),
    ...(options.includes('--cores') ? [] : ['--cores', '1']),
    ...options,
    problem,
  ];
}

/** Result files are published, and should read the same wherever they were made. */
function withoutLocalPaths(output: string, copy: string): string {
  const { TPTP } = process.env;
  const named = output.replaceAll(copy, 'theBenchmark.p');
  return TPTP ? named.replaceAll(join(TPTP, '/'), '') : named;
}

async function runOne(solver: string, { name, path }: ProblemFile, slot: number): Promise<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'race-'));
  try {
    const text = readText(path);
    const copy = join(folder, 'theBenchmark.p');
    writeFileSync(copy, text.replace(/^%.*\n/gm, ''));
    const { status, tail, wallSeconds } = await runProcess({
      command: [...(solver.includes('--cores') ? [] : pinning(slot)), ...commandOf(solver, copy)],
      timeLimit,
    });
    return {
      formatVersion: ROW_VERSION,
      problem: name,
      status: wallSeconds > timeLimit ? 'Timeout' : (status ?? 'Unknown'),
      ...readHeader(text),
      wallSeconds,
      ...readMeasurements(withoutLocalPaths(tail, copy)),
      solver,
      solverVersion: solver.startsWith('finitude') ? version : null,
      options: { 'time-limit': timeLimit },
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function main(): Promise<void> {
  const unknown = solvers.find((solver) => !solver.startsWith('finitude') && !(solver in PEERS));
  if (unknown) throw new Error(`there is no solver ${unknown}`);
  const problems = readList(String(args._[0]));
  const rows: Row[] = [];
  if (args.out) writeFileSync(args.out, '');
  const runs = problems.flatMap((problem) => solvers.map((solver) => ({ solver, problem })));
  await inParallel(runs, args.jobs, async ({ solver, problem }, slot) => {
    const row = await runOne(solver, problem, slot);
    rows.push(row);
    if (args.out) appendRow(args.out, row);
    const alarm = isWrong(row) ? `  WRONG: the problem is ${row.expected}` : '';
    console.log(
      `${row.problem}  ${solver}  ${row.status}  ${row.wallSeconds.toFixed(2)} s  ${row.engine ?? ''}${alarm}`,
    );
  });
  for (const solver of solvers) {
    const answers = rows.filter((row) => row.solver === solver && claimOf(row.status));
    const wrong = answers.filter(isWrong).length;
    console.log(`${solver}: ${answers.length - wrong} of ${problems.length} solved, ${wrong} wrong`);
    if (wrong > 0) process.exitCode = 1;
  }
}

void main();
