import { availableParallelism } from 'node:os';
import type { Status } from '../formats/szs';
import { now } from '../node/limits';
import { Supervisor } from '../node/supervisor';
import type { Outcome, Progress } from '../search/outcome';
import { type SearchOptions, settle } from '../search/settings';
import { Model } from './model';
import type { Problem } from './problem';

export interface FindOptions extends SearchOptions {
  /** Stops the search. The promise is then rejected with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Result {
  readonly status: Status;
  /** There if the status is `Satisfiable` or `CounterSatisfiable`. */
  readonly model?: Model;
  /** Why there is no answer. */
  readonly reason?: string;
  /** The engine that found the answer. */
  readonly engine?: string;
}

/** Searches on other threads, so the event loop stays free. Limits count from the call. */
export async function findModel(problem: Problem, options: FindOptions = {}): Promise<Result> {
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const settings = settle(options, availableParallelism());
  const cleanUps: (() => void)[] = [];
  try {
    const { status, reason, engine, model } = await new Promise<Outcome>((resolve, reject) => {
      const report = (progress: Progress): void => {
        try {
          onProgress?.(progress);
        } catch (error) {
          reject(error);
        }
      };
      const supervisor = new Supervisor(settings, now(), { progress: report, end: resolve });
      const abort = (): void => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      cleanUps.push(
        () => signal?.removeEventListener('abort', abort),
        () => supervisor.end({ status: 'User' }),
      );
      supervisor.start({ source: problem.source, settings });
    });
    return { status, reason, engine, model: model && new Model(problem.logic, model) };
  } finally {
    for (const cleanUp of cleanUps) cleanUp();
  }
}
