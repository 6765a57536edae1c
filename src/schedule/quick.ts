// Most problems are easy, and starting a thread takes longer than solving them. So a small one first
// gets the head start of direct search on the calling thread. That is just how a single thread would
// begin, and it is short enough for limits and signals to wait.

import { parseSource } from '../formats/source';
import { isGzip } from '../formats/text';
import { largest } from '../logic/collections';
import type { Job } from './job';
import { planMemory } from './memory';
import type { Outcome, Progress, Statistics } from './outcome';
import { Search } from './search';
import { solve } from './solve';

const MAX_BYTES = 12_000;
const MAX_SIZE = 8;
const MAX_INSTANCES = 20_000;
const MAX_ENGINE_BYTES = 2 ** 24;

export interface QuickAnswer {
  readonly outcome: Outcome;
  readonly progress: readonly Progress[];
  readonly statistics: Statistics;
}

/** Nothing if the job has to go to the threads, which also report any error. */
export async function tryQuickly(job: Job): Promise<QuickAnswer | undefined> {
  const {
    source: { content },
    settings,
  } = job;
  if (job.enumeration || settings.satSolver !== undefined) return undefined;
  if (settings.strategy !== 'auto' || settings.instances || settings.minSize > MAX_SIZE) return undefined;
  if (content.length > MAX_BYTES || (typeof content !== 'string' && isGzip(content))) return undefined;
  const progress: Progress[] = [];
  const search = new Search(settings, {
    seat: {
      thread: 0,
      threads: 1,
      engineBytes: Math.min(MAX_ENGINE_BYTES, planMemory(settings).engineBytes),
    },
    progress: (event) => progress.push(event),
    loadSolver: () => Promise.reject(new Error('this takes the SAT solver')),
    admit({ statements, signature }, sizes) {
      const widest = largest(
        [
          ...statements.map(({ variables }) => variables.length),
          ...signature.symbols.map(({ args }) => args.length),
        ],
        0,
      );
      if (largest(sizes, settings.minSize) ** widest > MAX_INSTANCES)
        throw new Error('this model may take long to check');
    },
    share: () => {},
    poll: () => [],
  });
  const outcome = await search
    .timed('reading', () => parseSource(job.source, MAX_BYTES))
    // A short file with a frame can still ask for large sorts, and has settings to report.
    .then((problem) => (problem.frame ? undefined : solve(problem, job, search)))
    .catch(() => undefined);
  return outcome && { outcome, progress, statistics: search.statistics() };
}
