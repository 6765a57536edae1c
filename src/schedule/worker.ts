import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Refutation } from '../engines/engine';

import { loadCadical } from '../sat/cadical';
import type { Job, Message, Seat } from './job';
import { failure } from './outcome';
import { Search } from './search';
import { solve } from './solve';

/** Statistics are sent ahead, as a thread that is stopped at a limit cannot be asked. */
const STATISTICS_INTERVAL_MS = 50;

/** The body of a search thread. */
export async function work(job: Job, seat: Seat, port: MessagePort): Promise<void> {
  const send = (message: Message): void => port.postMessage(message);
  let lastSent = 0;
  const search: Search = new Search(job.settings, {
    seat,
    loadSolver: loadCadical,
    progress: (progress) => send({ kind: 'progress', progress }),
    share: (refutation) => send({ kind: 'refutation', refutation }),
    poll() {
      if (performance.now() - lastSent > STATISTICS_INTERVAL_MS) {
        send({ kind: 'statistics', statistics: search.statistics() });
        lastSent = performance.now();
      }
      const refutations: Refutation[] = [];
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port))
        refutations.push(next.message);
      return refutations;
    },
  });
  const outcome = await solve(job, search).catch(failure);
  send({ kind: 'statistics', statistics: search.statistics() });
  send({ kind: 'outcome', outcome });
}
