// An outcome in the form that its job asks for, as plain data.
import { writeModel } from '../formats/models/write';
import { comment, type OutputForm } from '../formats/szs';
import { writeProof } from '../formats/tptp/proof';
import { writeSaturation } from '../formats/tptp/saturation';
import type { Problem } from '../logic/formula';
import type { Journal } from '../search/journal';
import type { Outcome } from '../search/outcome';
import type { Job } from './job';

export function delivered(outcome: Outcome, problem: Problem, job: Job, journal: Journal): Outcome {
  const { model, saturation, proof, ...rest } = outcome;
  const { format, settings, source } = job;
  const written = (form: OutputForm, write: () => string): Outcome => ({
    ...rest,
    output: { form, text: journal.timed('writing', write) },
  });
  if (proof && settings.proof)
    return written('CNFRefutation', () => writeProof(problem, proof, proof.origins, source.path));
  if (format === 'none') return rest;
  if (saturation) return written('Saturation', () => writeSaturation(problem, saturation));
  const shape = rest.structure && format !== 'json' ? comment(rest.structure) : '';
  return model && format
    ? written('FiniteModel', () => shape + writeModel(problem, model, format))
    : { ...rest, model };
}
