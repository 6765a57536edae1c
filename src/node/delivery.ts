// An outcome in the form that its job asks for, as plain data.
import { writeModel } from '../formats/models/write';
import { comment, type OutputForm, problemName } from '../formats/szs';
import { writeProof } from '../formats/tptp/proof';
import { writeSaturation } from '../formats/tptp/saturation';
import type { Problem } from '../logic/formula';
import type { Journal } from '../search/journal';
import type { Outcome } from '../search/outcome';
import { witnessComment } from '../search/witness';
import type { Job } from './job';

export async function delivered(
  outcome: Outcome,
  problem: Problem,
  job: Job,
  journal: Journal,
): Promise<Outcome> {
  const { model, structure } = outcome;
  const written = journal.timed('writing', () => asText(outcome, problem, job));
  if (!model || !job.picture) return written;
  const [{ drawModel }, { writePictures }] = [await import('../draw/picture'), await import('../draw/page')];
  const picture = writePictures(
    [drawModel(problem, model, [structure])],
    job.picture,
    problemName(job.source.path),
  );
  return { ...written, picture };
}

function asText(
  { model, saturation, proof, ...rest }: Outcome,
  problem: Problem,
  { format, settings, source }: Job,
): Outcome {
  const written = (form: OutputForm, text: string, preface?: string): Outcome => ({
    ...rest,
    output: { form, text, preface },
  });
  if (proof && settings.proof)
    return written('CNFRefutation', writeProof(problem, proof, proof.origins, source.path));
  if (format === 'none') return rest;
  if (saturation) return written('Saturation', writeSaturation(problem, saturation));
  if (!model || !format) return { ...rest, model };
  const shape = rest.structure && format !== 'json' ? comment(rest.structure) : '';
  return written(
    'FiniteModel',
    shape + writeModel(problem, model, format),
    witnessComment(problem, model, format),
  );
}
