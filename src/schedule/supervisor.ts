// Runs a job on a thread of its own. The calling thread stays free to answer limits and signals at
// once, whether the job is parsing, grounding, inside the SAT solver or checking a model.
import { basename, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Job, Message } from './job';
import { failure, type Outcome, type Progress, type Statistics } from './outcome';

/** The command's bundle is also the threads' entry point. */
const WORKER_FILE = basename(__filename) === 'index.js' ? join(__dirname, 'finitude.js') : __filename;

export class Supervisor {
  /** By thread, the latest that it has sent. */
  readonly statistics: Statistics[] = [];
  private readonly workers: Worker[] = [];
  private ended = false;

  constructor(
    private readonly onProgress: (progress: Progress) => void,
    private readonly onEnd: (outcome: Outcome) => void,
  ) {}

  start(job: Job): void {
    if (this.ended) return;
    const worker = new Worker(WORKER_FILE, { workerData: { finitude: job }, execArgv: [] });
    this.workers.push(worker);
    worker.on('error', (error) => this.end(failure(error)));
    worker.on('exit', () => this.end(failure('a search thread ended without an answer')));
    worker.on('message', (message: Message) => {
      if (this.ended) return;
      if (message.kind === 'progress') this.onProgress(message.progress);
      else if (message.kind === 'statistics') this.statistics[0] = message.statistics;
      else if (message.kind === 'outcome') this.end(message.outcome);
    });
  }

  /** Only the first ending counts. */
  end(outcome: Outcome): void {
    if (this.ended) return;
    this.ended = true;
    for (const worker of this.workers) void worker.terminate();
    this.onEnd(outcome);
  }
}
