import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Refutation } from '../engines/engine';
import { writeModel } from '../formats/models/write';
import { parseSource } from '../formats/source';
import type { Job, Message, Seat } from './job';
import { failure, type Outcome } from './outcome';
import { Search } from './search';

/** Statistics are sent ahead, as a thread that is stopped at a limit cannot be asked. */
const STATISTICS_INTERVAL_MS = 50;

/** The body of a search thread. */
export async function work(job: Job, seat: Seat, port: MessagePort): Promise<void> {
  const send = (message: Message): void => port.postMessage(message);
  let lastSent = 0;
  const search: Search = new Search(
    job.settings,
    {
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
    },
    seat,
  );
  const outcome = await solve(job, search).catch(failure);
  send({ kind: 'statistics', statistics: search.statistics() });
  send({ kind: 'outcome', outcome });
}

async function solve({ source, format }: Job, search: Search): Promise<Outcome> {
  const problem = search.timed('reading', () => parseSource(source));
  const { model, ...outcome } = await search.run(problem);
  if (!model) return outcome;
  return format
    ? { ...outcome, text: search.timed('writing', () => writeModel(problem, model, format)) }
    : { ...outcome, model };
}
