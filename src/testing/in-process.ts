import { sum } from '../base/collections';
import type { Problem } from '../logic/formula';
import type { Model } from '../logic/model';
import { makeSource, parseSource } from '../node/source';
import { loadCadical } from '../sat/cadical';
import { runEnumeration } from '../search/enumeration';
import type { Outcome } from '../search/outcome';
import { type Host, Search } from '../search/pipeline';
import { type SearchOptions, settle } from '../search/settings';
import { countable } from '../search/sizes/allowed';

export const HOST: Host = {
  slot: { thread: 0, threads: 1, engineBytes: 2 ** 30 },
  loadSolver: loadCadical,
  progress: () => {},
  share: () => {},
  poll: () => [],
};

export function read(text: string, path = 'test.p'): Problem {
  return parseSource(makeSource(path, text));
}

/** Each formula as an axiom. */
export function axioms(...formulas: readonly string[]): string {
  return formulas.map((formula, i) => `fof(a${i + 1}, axiom, ${formula}).\n`).join('');
}

/** The outcome with the work that it took, or nothing if that is more than `maxWork`. */
export async function solveWithin(
  problem: Problem,
  options: SearchOptions,
  maxWork: number,
): Promise<(Outcome & { work: number }) | undefined> {
  const tooLong = new Error('too long');
  const work = (): number => sum(search.statistics().engines.map((engine) => engine.work));
  const poll = (): [] => {
    if (work() > maxWork) throw tooLong;
    return [];
  };
  const search: Search = new Search(settle({ cores: 1, ...options }), { ...HOST, poll });
  return search.run(problem).then(
    (outcome) => ({ ...outcome, work: work() }),
    (error) => (error === tooLong ? undefined : Promise.reject(error)),
  );
}

/** Searches on the calling thread, with no limits but the sizes. */
export function solve(problem: Problem | string, options: SearchOptions = {}): Promise<Outcome> {
  return new Search(settle({ cores: 1, ...options }), HOST).run(
    typeof problem === 'string' ? read(problem) : problem,
  );
}

/** All models, or the first `limit`. */
export async function listModels(
  problem: Problem | string,
  options: SearchOptions & { upToIsomorphism?: boolean; limit?: number } = {},
): Promise<Model[]> {
  const { upToIsomorphism = false, limit = Infinity } = options;
  const models: Model[] = [];
  const own = typeof problem === 'string' ? read(problem) : problem;
  await runEnumeration(
    countable(own, settle(options)),
    settle(options),
    { limit, upToIsomorphism, output: 'models' },
    HOST,
    (batch) => void models.push(...batch.models),
  );
  return models;
}
