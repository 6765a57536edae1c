import { writeModel } from '../formats/models/write';
import { parseSource } from '../formats/source';
import type { Job } from './job';
import type { Outcome } from './outcome';
import type { Search } from './search';

/** From a job's text to its outcome. Throws if the problem, with its includes, is longer than `maxLength`. */
export async function solve({ source, format }: Job, search: Search, maxLength = Infinity): Promise<Outcome> {
  const problem = await search.timed('reading', () => parseSource(source, maxLength));
  const { model, ...outcome } = await search.run(problem);
  if (!model) return outcome;
  return format
    ? { ...outcome, text: await search.timed('writing', () => writeModel(problem, model, format)) }
    : { ...outcome, model };
}
