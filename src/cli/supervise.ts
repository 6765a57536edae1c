import { comment } from '../formats/szs';
import type { Job } from '../node/job';
import { guardPagesAreTooLarge } from '../node/memory';
import { makeSource, type Source } from '../node/source';
import { type Observer, Supervisor } from '../node/supervisor';
import { failure } from '../search/outcome';
import type { Settings } from '../search/settings';
import { readInput } from './input';
import type { Arguments, INPUT_OPTIONS } from './options';
import { print } from './output';
import { commandOrigin } from './parent';
import { onStop, stoppedBy } from './signals';

/** Runs a job on a file, under its limits and the signals. `plan` says what is wanted, once the file is read. */
export function supervise(
  path: string,
  args: Arguments<typeof INPUT_OPTIONS>,
  settings: Settings,
  plan: (source: Source) => Pick<Job, 'format' | 'picture' | 'enumeration'>,
  observer: Observer,
): void {
  if (guardPagesAreTooLarge(settings)) {
    void import('./relaunch').then(({ relaunch }) => relaunch((outcome) => observer.end(outcome, [])));
    return;
  }
  const supervisor = new Supervisor(settings, commandOrigin(), {
    ...observer,
    remark: (remark) => print(comment(remark)),
  });
  onStop((signal) => supervisor.end(stoppedBy(signal)));
  readInput(path)
    .then((content) => {
      const source = makeSource(path, content, args['include-dir'], args['input-format']);
      supervisor.start({ ...plan(source), settings, source, ownsProcess: true });
    })
    .catch((error) => supervisor.end(failure(error)));
}
