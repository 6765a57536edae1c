import { comment } from '../formats/szs';
import type { Job } from '../node/job';
import { guardPagesAreTooLarge } from '../node/memory';
import { makeSource } from '../node/source';
import { type Observer, Supervisor } from '../node/supervisor';
import { failure } from '../search/outcome';
import { readInput } from './input';
import type { Arguments, INPUT_OPTIONS } from './options';
import { print } from './output';
import { commandOrigin } from './parent';
import { onStop, stoppedBy } from './signals';

/** Runs a job on a file, under its limits and the signals. */
export function supervise(
  path: string,
  args: Arguments<typeof INPUT_OPTIONS>,
  job: Omit<Job, 'source'>,
  observer: Observer,
): void {
  if (guardPagesAreTooLarge(job.settings)) {
    void import('./relaunch').then(({ relaunch }) => relaunch((outcome) => observer.end(outcome, [])));
    return;
  }
  const supervisor = new Supervisor(job.settings, commandOrigin(), {
    ...observer,
    remark: (remark) => print(comment(remark)),
  });
  onStop((signal) => supervisor.end(stoppedBy(signal)));
  readInput(path)
    .then((content) =>
      supervisor.start({
        ...job,
        ownsProcess: true,
        source: makeSource(path, content, args['include-dir'], args['input-format']),
      }),
    )
    .catch((error) => supervisor.end(failure(error)));
}
