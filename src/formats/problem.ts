// Text in any input language to a problem.
import type { Problem } from '../logic/formula';
import { detectLanguage, type InputFormat } from './language';
import { MAX_FILE_BYTES } from './limits';
import { Files } from './otter/files';
import { readOtter } from './otter/reader';
import { readSem } from './sem/reader';
import { readSmtlib } from './smtlib/reader';
import { tooLarge } from './text';
import { type IncludeResolver, readTptp, type SourceFile } from './tptp/reader';

export function readProblem(
  file: SourceFile,
  format: InputFormat = 'auto',
  include?: IncludeResolver,
): Problem {
  let bytes = file.text.length;
  const charge = (more: number): void => {
    bytes += more;
    if (bytes > MAX_FILE_BYTES) throw tooLarge(`${file.path} with its includes`);
  };
  const language = format === 'auto' ? detectLanguage(file) : format;
  switch (language) {
    case 'tptp':
      return readTptp(file, include, charge);
    case 'sem':
      return readSem(file);
    case 'smtlib':
      return readSmtlib(file);
    default:
      return readOtter(new Files(file, include, charge), language);
  }
}
