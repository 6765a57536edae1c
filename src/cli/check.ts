import { writePictures } from '../draw/page';
import { drawModel } from '../draw/picture';
import { FinitudeError } from '../formats/error';
import { readModel } from '../formats/models/read';
import { comment, problemName } from '../formats/szs';
import { toText } from '../node/files';
import { loadCadical } from '../sat/cadical';
import { objectionToFile } from '../search/objection';
import { readInput, readProblem } from './input';
import type { Arguments, CHECK_OPTIONS } from './options';
import { print } from './output';
import { PictureFile } from './picture-file';

export async function checkCommand(
  problemPath: string,
  modelPath: string,
  args: Arguments<typeof CHECK_OPTIONS>,
): Promise<void> {
  if (problemPath === '-' && modelPath === '-')
    throw new FinitudeError('UsageError', 'only one of the files can be standard input');
  const picture = PictureFile.of(args);
  const problem = await readProblem(problemPath, args);
  for (const remark of problem.remarks ?? []) print(comment(remark));
  const text = toText(await readInput(modelPath), modelPath);
  const reason = objectionToFile(problem, { path: modelPath, text }, await loadCadical());
  print(
    comment(
      reason ? `not a model of ${problemPath}: ${reason}` : `${modelPath} is a model of ${problemPath}`,
    ),
  );
  if (picture) {
    const { model } = readModel(problem, { path: modelPath, text });
    const drawn = drawModel(problem, model, [reason && `not a model: ${reason}`]);
    print(picture.save(writePictures([drawn], picture.format, problemName(problemPath))));
  }
  process.exitCode = reason ? 1 : 0;
}
