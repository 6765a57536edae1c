// Most problems are easy, and starting a thread takes longer than solving them. So a small one first
// gets the head start of direct search on the calling thread. That is just how a single thread would
// begin, and it is short enough for limits and signals to wait.

import { largest } from '../base/collections';
import type { Problem } from '../logic/formula';
import type { Outcome, Progress, Statistics } from '../search/outcome';
import { Search } from '../search/pipeline';
import { boundedSizes, countable } from '../search/sizes/allowed';
import { solve } from '../search/solve';
import { isGzip } from './files';
import { fileMessage, type Job } from './job';
import { shareMemory } from './memory';
import { parseSource } from './source';

const MAX_BYTES = 12_000;
const MAX_SIZE = 8;
const MAX_ENUMERATED_SIZE = 6;
const MAX_INSTANCES = 20_000;
const MAX_ENGINE_BYTES = 2 ** 24;

export interface QuickAnswer {
  readonly outcome: Outcome;
  readonly progress: readonly Progress[];
  readonly statistics: Statistics;
}

function isShort({ source: { content }, settings }: Job): boolean {
  return (
    settings.satSolver === undefined &&
    content.length <= MAX_BYTES &&
    (typeof content === 'string' || !isGzip(content))
  );
}

function hasFewInstances({ statements, signature }: Problem, size: number): boolean {
  const widths = [
    ...statements.map(({ variables }) => variables.length),
    ...signature.symbols.map(({ args }) => args.length),
  ];
  return size ** largest(widths, 1) <= MAX_INSTANCES;
}

/** The problem of an enumeration whose every step is short, so that it can take turns with the calling thread. */
export function smallEnumeration(job: Job): Problem | undefined {
  const { enumeration, settings, source } = job;
  if (
    !enumeration ||
    enumeration.output === 'models' ||
    !isShort(job) ||
    shareMemory(settings).solverSpace < Infinity
  )
    return undefined;
  try {
    const problem = countable(parseSource(source), settings);
    const { declared, maxSize } = boundedSizes(problem, settings);
    const size = largest(
      problem.declarations?.sorts.map((sort) => sort.size ?? 1) ?? [],
      declared ? 1 : maxSize,
    );
    return size <= MAX_ENUMERATED_SIZE && !problem.declarations?.hasBuiltIns && hasFewInstances(problem, size)
      ? problem
      : undefined;
  } catch {
    return undefined;
  }
}

/** Nothing if the job has to go to the threads, which also report any error. */
export async function tryQuickly(job: Job): Promise<QuickAnswer | undefined> {
  const { settings } = job;
  if (job.enumeration || !isShort(job)) return undefined;
  if (settings.strategy !== 'auto' || settings.instances || settings.minSize > MAX_SIZE) return undefined;

  const progress: Progress[] = [];
  const search = new Search(settings, {
    slot: {
      thread: 0,
      threads: 1,
      engineBytes: Math.min(MAX_ENGINE_BYTES, shareMemory(settings).engineBytes),
    },
    progress: (event) => progress.push(event),
    loadSolver: () => Promise.reject(new Error('this takes the SAT solver')),
    admit(problem, sizes) {
      if (!hasFewInstances(problem, largest(sizes, settings.minSize)))
        throw new Error('this model may take long to check');
    },
    share: () => {},
    poll: () => [],
  });
  const outcome = await search
    .timed('reading', () => parseSource(job.source))
    // A short file with a declarations can still ask for large sorts, and has settings to report.
    .then((problem) =>
      problem.declarations || fileMessage(problem, job).remarks.length > 0
        ? undefined
        : solve(problem, job, search),
    )
    .catch(() => undefined);
  return outcome && { outcome, progress, statistics: search.statistics() };
}
