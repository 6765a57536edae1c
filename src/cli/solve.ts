import { makeSource } from '../formats/source';
import { claimOf, comment, modelBlock, problemName } from '../formats/szs';
import { largest } from '../logic/collections';
import { PROCESS_START, watchLimits } from '../schedule/limits';
import { failure, type Outcome } from '../schedule/outcome';
import { settle } from '../schedule/settings';
import { Supervisor } from '../schedule/supervisor';
import { readInput } from './input';
import { type Arguments, type SOLVE_OPTIONS, searchOptions } from './options';
import { finish, print } from './output';
import { describeProgress, describeStatistics } from './statistics';

const SIGNALS = { SIGXCPU: 'Timeout', SIGALRM: 'Timeout', SIGTERM: 'Timeout', SIGINT: 'User' } as const;

export function solveCommand(path: string, args: Arguments<typeof SOLVE_OPTIONS>): void {
  const name = problemName(path);
  const settings = settle(searchOptions(args));
  const supervisor: Supervisor = new Supervisor(
    (progress) => args.verbose && print(comment(describeProgress(progress))),
    end,
  );

  function end(outcome: Outcome): void {
    const { status, reason, text } = outcome;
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

  for (const [signal, status] of Object.entries(SIGNALS))
    process.on(signal, () => supervisor.end({ status, reason: `stopped by ${signal}` }));
  watchLimits(settings, PROCESS_START, (outcome) => supervisor.end(outcome));
  readInput(path)
    .then((content) => {
      const source = makeSource(path, content, args['include-dir']);
      supervisor.start({ source, settings, format: args['model-format'] ?? 'tptp' });
    })
    .catch((error) => supervisor.end(failure(error)));
}
