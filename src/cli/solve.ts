import { writeFileSync } from 'node:fs';
import { FinitudeError } from '../formats/error';
import { makeSource } from '../formats/source';
import { claimOf, comment, modelBlock, problemName } from '../formats/szs';
import { writing } from '../formats/text';
import { largest } from '../logic/collections';
import { watchLimits } from '../schedule/limits';
import { guardPagesAreTooLarge } from '../schedule/memory';
import { failure, type Outcome } from '../schedule/outcome';
import { settle } from '../schedule/settings';
import { Supervisor } from '../schedule/supervisor';
import { readInput } from './input';
import { type Arguments, type SOLVE_ONLY_OPTIONS, type SOLVE_OPTIONS, searchOptions } from './options';
import { finish, print } from './output';
import { commandOrigin } from './parent';
import { onStop, stoppedBy } from './signals';
import { describeProgress, describeStatistics } from './statistics';

export function solveCommand(
  path: string,
  args: Arguments<typeof SOLVE_OPTIONS & typeof SOLVE_ONLY_OPTIONS>,
): void {
  const name = problemName(path);
  const file = args.instances;
  const settings = { ...settle(searchOptions(args)), instances: file !== undefined };
  const isRestricted = settings.smallest || settings.minSize > 1 || settings.maxSize < Infinity;
  if (file !== undefined && (isRestricted || !['auto', 'epr'].includes(settings.strategy))) {
    throw new FinitudeError(
      'UsageError',
      '--instances needs the strategy auto or epr, and no option about sizes',
    );
  }
  if (guardPagesAreTooLarge(settings)) {
    void import('./relaunch').then(({ relaunch }) =>
      relaunch(({ status, reason }) => finish(status, name, reason)),
    );
    return;
  }
  const supervisor: Supervisor = new Supervisor(
    (progress) => args.verbose && print(comment(describeProgress(progress))),
    end,
  );

  function end(outcome: Outcome): void {
    const { status, reason, text, instances } = outcome;
    if (file !== undefined && instances) writing(file, () => writeFileSync(file, instances));
    const refuted = largest(
      supervisor.statistics.flatMap(({ refutedUpTo }) => refutedUpTo),
      0,
    );
    const cutShort = !claimOf(status) && !outcome.engine && refuted >= settings.minSize;
    const notes = [
      text ? modelBlock(text, name) : '',
      cutShort ? comment(`sizes ${settings.minSize} to ${refuted} refuted`) : '',
      args.stats ? comment(describeStatistics(outcome, supervisor.statistics.flat())) : '',
    ];
    finish(status, name, reason, notes.join(''));
  }

  onStop((signal) => supervisor.end(stoppedBy(signal)));
  watchLimits(settings, commandOrigin(), (outcome) => supervisor.end(outcome));
  readInput(path)
    .then((content) => {
      const source = makeSource(path, content, args['include-dir']);
      supervisor.start({ source, settings, format: args['model-format'] ?? 'tptp' });
    })
    .catch((error) => supervisor.end(failure(error)));
}
