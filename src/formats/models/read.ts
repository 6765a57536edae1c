import type { Problem } from '../../logic/formula';
import { FinitudeError } from '../error';
import { readStatus } from '../szs';
import type { SourceFile } from '../tptp/reader';
import { jsonToTptp } from './json';
import { MACE4_START, readMace4 } from './mace4';
import { type NamedModel, readTptpModel } from './read-tptp';

/** Reads a model in any format but `table`, alone or within a prover's whole output. */
export function readModel(problem: Problem, { path, text: whole }: SourceFile): NamedModel {
  const text = modelPart(whole, path);
  const content = text.replace(/^%.*$/gm, '').trimStart();
  if (content.startsWith('{')) return readTptpModel(problem, { path, text: jsonToTptp(text, path) });
  if (MACE4_START.test(text)) return readMace4(problem, text, path);
  if (/^(\$?\w+|'.*') = \{ /.test(content))
    throw new FinitudeError(
      'InputError',
      `${path}: the table format is not read back; print the model as tptp`,
    );
  return readTptpModel(problem, { path, text });
}

/** Blanks all but the first SZS output block, so that line numbers stay right. */
function modelPart(text: string, path: string): string {
  const start = /^[^\w\n'"]*SZS\soutput\sstart\s.*$/m.exec(text);
  if (!start) {
    const status = readStatus(text);
    if (status && !/^\s*[^%\s]/m.test(text))
      throw new FinitudeError('InputError', `${path} has the status ${status} and no model`);
    return text;
  }
  const from = start.index + start[0].length;
  const length = text.slice(from).search(/^[^\w\n'"]*SZS\soutput\send/m);
  if (length < 0)
    throw new FinitudeError('InputError', `${path}: the model is cut off before its "SZS output end" line`);
  return text.slice(0, from).replace(/[^\n]+/g, '') + text.slice(from, from + length);
}
