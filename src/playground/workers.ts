// The page's side of its workers. Their code comes with the page, so it also runs from a file.
import type { Fault, Reply, Request } from './messages';

const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** One search at a time. A spare worker has loaded already, so that Run never waits for that. */
export class Searcher {
  private worker: Worker | undefined;
  private spare = new Worker(url);

  constructor(private readonly receive: (reply: Reply) => void) {}

  solve(text: string): void {
    this.stop();
    this.worker = this.spare;
    this.worker.onmessage = ({ data }) => this.receive(data);
    this.worker.onerror = ({ message }) => this.receive({ kind: 'end', status: 'Error', reason: message });
    this.worker.postMessage({ kind: 'solve', text } satisfies Request);
  }

  next(): void {
    this.worker?.postMessage({ kind: 'next' } satisfies Request);
  }

  stop(): void {
    if (!this.worker) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = undefined;
    this.spare = new Worker(url);
  }
}

/** Reads problems off the page's thread, in the order of the calls. */
export class Reader {
  private readonly worker = new Worker(url);
  private readonly waiting: ((fault: Fault | undefined) => void)[] = [];

  constructor() {
    this.worker.onmessage = ({ data }) => this.waiting.shift()?.(data.fault);
  }

  faultIn(text: string): Promise<Fault | undefined> {
    this.worker.postMessage({ kind: 'read', text } satisfies Request);
    return new Promise((resolve) => this.waiting.push(resolve));
  }
}
