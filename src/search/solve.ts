import { writeModel } from '../formats/models/write';
import type { Problem } from '../logic/formula';
import type { Job } from '../node/job';
import type { Outcome } from './outcome';
import type { Search } from './pipeline';

/** From a job's problem to its outcome. */
export async function solve(problem: Problem, { format }: Job, search: Search): Promise<Outcome> {
  const { model, ...outcome } = await search.run(problem);
  if (!model) return outcome;
  return format
    ? { ...outcome, text: await search.timed('writing', () => writeModel(problem, model, format)) }
    : { ...outcome, model };
}
