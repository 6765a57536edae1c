// Running jobs for a command that speaks in another program's place.
import { availableParallelism } from 'node:os';
import type { Job } from '../../node/job';
import { guardPagesAreTooLarge } from '../../node/memory';
import { type Observer, Supervisor } from '../../node/supervisor';
import type { Outcome } from '../../search/outcome';
import { type Settings, settle, type Unchecked } from '../../search/settings';
import { commandOrigin } from '../parent';

export function settingsWith(options: Unchecked): Settings {
  return settle(options, availableParallelism());
}

/** If the command has to start anew under a cap on address space, that one does the rest, and this resolves only if it fails. */
export async function relaunchIfNeeded(): Promise<Outcome | undefined> {
  if (!guardPagesAreTooLarge(settingsWith({}))) return undefined;
  const { relaunch } = await import('../relaunch');
  return new Promise(relaunch);
}

/** Limits count from the start of the command. */
export function run(job: Omit<Job, 'ownsProcess'>, observer: Omit<Observer, 'end'> = {}): Promise<Outcome> {
  return new Promise((end) =>
    new Supervisor(job.settings, commandOrigin(), { ...observer, end }).start({ ...job, ownsProcess: true }),
  );
}
