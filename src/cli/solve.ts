import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { largest } from '../base/collections';
import { FinitudeError } from '../formats/error';
import { claimOf, comment, outputBlock, problemName } from '../formats/szs';
import { writing } from '../node/files';
import type { Outcome, Statistics } from '../search/outcome';
import { forDeciding, settle } from '../search/settings';
import type { Arguments, SOLVE_OPTIONS } from './options';
import { finish, print } from './output';
import { searchOptions } from './search-flags';
import { describeProgress, describeStatistics } from './statistics';
import { supervise } from './supervise';

export function solveCommand(path: string, args: Arguments<typeof SOLVE_OPTIONS>): void {
  const name = problemName(path);
  const file = args.instances;
  const settings = {
    ...forDeciding(settle(searchOptions('solve', args), availableParallelism())),
    instances: file !== undefined,
  };
  const isRestricted = settings.smallest || settings.minSize > 1 || settings.maxSize < Infinity;
  if (file !== undefined && (isRestricted || !['auto', 'epr'].includes(settings.strategy))) {
    throw new FinitudeError(
      'UsageError',
      '--instances needs the strategy auto or epr, and no option about sizes',
    );
  }
  function end(outcome: Outcome, statistics: readonly Statistics[]): void {
    const { status, reason, output, instances } = outcome;
    if (file !== undefined && instances) writing(file, () => writeFileSync(file, instances));
    const refuted = largest(
      statistics.map(({ refutedUpTo }) => refutedUpTo),
      0,
    );
    const cutShort = !claimOf(status) && !outcome.engine && refuted >= settings.minSize;
    const lacksProof = settings.proof && claimOf(status) === 'no-model' && !output;
    const notes = [
      output ? outputBlock(output.form, output.text, name) : '',
      lacksProof
        ? comment(`${outcome.engine} has refuted the problem, and gives no proof; --strategy saturation does`)
        : '',
      cutShort ? comment(`sizes ${settings.minSize} to ${refuted} refuted`) : '',
      args.stats ? comment(describeStatistics(outcome, statistics)) : '',
    ];
    finish(status, name, reason, notes.join(''));
  }

  supervise(path, args, settings, () => ({ format: args['model-format'] ?? 'tptp' }), {
    progress: (progress) => args.verbose && print(comment(describeProgress(progress))),
    end,
  });
}
