import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Refutation } from '../engines/engine';
import { loadCadical } from '../sat/cadical';
import { ExternalSolver } from '../sat/external';
import type { SatFactory } from '../sat/solver';
import type { Batch } from '../search/enumeration';
import { failure, type Outcome } from '../search/outcome';
import { Search } from '../search/pipeline';
import { countable } from '../search/sizes/allowed';
import { solve } from '../search/solve';
import { fileMessage, type Job, type Message, type ThreadSlot } from './job';
import { parseSource } from './source';

/** Statistics are sent ahead, as a thread that is stopped at a limit cannot be asked. */
const STATISTICS_INTERVAL_MS = 50;
const MAX_BACKLOG = 4;

/** The body of a search thread. */
export async function work(job: Job, slot: ThreadSlot, port: MessagePort): Promise<void> {
  const send = (message: Message): void => port.postMessage(message);
  let lastSent = 0;
  const loadSolver = async (): Promise<SatFactory> => {
    const embedded = await loadCadical();
    if (!slot.solver) return embedded;
    const program = (await import('./solver-link')).linkedProgram(slot.solver);
    return () => new ExternalSolver(program, embedded);
  };
  const search: Search = new Search(job.settings, {
    slot,
    loadSolver,
    loadOracle: loadCadical,
    progress: (progress) => send({ kind: 'progress', progress }),
    remark: (remark) => send({ kind: 'remark', remark }),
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
  const deliver = (batch: Batch): undefined => {
    if (batch.count === 0) return;
    const { backlog = new Int32Array(1) } = slot;
    Atomics.add(backlog, 0, 1);
    send({ kind: 'batch', batch });
    while (Atomics.load(backlog, 0) >= MAX_BACKLOG) Atomics.wait(backlog, 0, MAX_BACKLOG);
  };
  const run = async (): Promise<Outcome> => {
    const problem = await search.timed('reading', () => parseSource(job.source));
    send(fileMessage(problem, job));
    if (!job.enumeration) return solve(problem, job, search);
    const { runEnumeration } = await import('../search/enumeration');
    return runEnumeration(
      countable(problem, job.settings),
      job.settings,
      job.enumeration,
      { slot, loadSolver },
      deliver,
    );
  };
  const outcome = await run().catch(failure);
  send({ kind: 'statistics', statistics: search.statistics() });
  send({ kind: 'outcome', outcome });
}
