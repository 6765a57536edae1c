import { FinitudeError } from '../formats/error';
import { comment } from '../formats/szs';
import { toText } from '../node/files';
import { loadCadical } from '../sat/cadical';
import { objectionToFile } from '../search/objection';
import { readInput, readProblem } from './input';
import type { Arguments, INPUT_OPTIONS } from './options';
import { print } from './output';

export async function checkCommand(
  problemPath: string,
  modelPath: string,
  args: Arguments<typeof INPUT_OPTIONS>,
): Promise<void> {
  if (problemPath === '-' && modelPath === '-')
    throw new FinitudeError('UsageError', 'only one of the files can be standard input');
  const problem = await readProblem(problemPath, args);
  for (const remark of problem.remarks ?? []) print(comment(remark));
  const text = toText(await readInput(modelPath), modelPath);
  const reason = objectionToFile(problem, { path: modelPath, text }, await loadCadical());
  print(
    comment(
      reason ? `not a model of ${problemPath}: ${reason}` : `${modelPath} is a model of ${problemPath}`,
    ),
  );
  process.exitCode = reason ? 1 : 0;
}
