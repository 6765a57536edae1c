// The way of an enumeration on its thread: through the sizes, with the models sent out in batches.

import { MemoryPool } from '../base/budget';
import { enumerate } from '../enumerate/enumerate';
import { Layout } from '../enumerate/layout';
import { FinitudeError } from '../formats/error';
import type { ModelFormat } from '../formats/models/format';
import { writeModel } from '../formats/models/write';
import { outputBlock, type Status } from '../formats/szs';
import { hasConjecture, type Problem } from '../logic/formula';
import type { Model } from '../logic/model';
import { allBut } from '../prepare/techniques';
import type { Resources } from './context';
import type { Outcome } from './outcome';
import type { Settings } from './settings';
import { boundedSizes, describeRefuted } from './sizes/allowed';

const BATCH_MS = 20;
const BATCH_BYTES = 1 << 18;

export interface Enumeration {
  /** Infinity for all. Without it, the file's own setting applies. */
  readonly limit: number | undefined;
  readonly upToIsomorphism: boolean;
  /** How the models are delivered: as text in the blocks of a problem's name, or as they are. */
  readonly output: { readonly format: ModelFormat; readonly name: string } | 'models';
}

export interface Batch {
  readonly status: Status;
  readonly count: number;
  readonly text: string;
  readonly models: readonly Model[];
}

/** The outcome has an `engine` exactly if the count is complete. */
export async function runEnumeration(
  problem: Problem,
  settings: Settings,
  { limit = problem.declarations?.settings.maxModels ?? Infinity, upToIsomorphism, output }: Enumeration,
  resources: Resources,
  /** It may be given an empty batch, just to get a turn. */
  deliver: (batch: Batch) => Promise<void> | undefined,
): Promise<Outcome> {
  const { strategy, seed, cellChoice, cellSplit } = settings;
  if (strategy !== 'auto' && strategy !== 'mace' && strategy !== 'sem')
    throw new FinitudeError('UsageError', 'the strategies that enumerate are auto, mace and sem');
  const allowed = boundedSizes(problem, settings);
  const status = hasConjecture(problem) ? 'CounterSatisfiable' : 'Satisfiable';
  let batch = { status, count: 0, text: '', models: [] as Model[], bytes: 0 } satisfies Batch & {
    bytes: number;
  };
  let [total, lastSent] = [0, -Infinity];
  const flush = (): Promise<void> | undefined => {
    const full = batch;
    batch = { status, count: 0, text: '', models: [], bytes: 0 };
    lastSent = performance.now();
    return deliver(full);
  };
  const pause = (): Promise<void> | undefined =>
    batch.bytes + batch.text.length > BATCH_BYTES || performance.now() - lastSent > BATCH_MS
      ? flush()
      : undefined;

  let engine: string | undefined = strategy;
  try {
    for (const sizes of allowed.all()) {
      const layout = new Layout(problem.signature.symbols, sizes);
      const found = (values: Int32Array): boolean => {
        batch.count++;
        total++;
        if (output === 'models') {
          batch.models.push(layout.toModel(values.slice()));
          batch.bytes += 1000 + values.byteLength;
        } else if (output.format !== 'none') {
          batch.text += outputBlock(
            'FiniteModel',
            writeModel(problem, layout.toModel(values), output.format, total),
            output.name,
          );
        }
        return total < limit;
      };
      const means = {
        strategy,
        seed,
        upToIsomorphism,
        uses: allBut(settings.disable),
        variant: { choice: cellChoice, split: cellSplit },
        memory: new MemoryPool(resources.engineBytes),
        loadSolver: resources.loadSolver,
      };
      engine = await enumerate(problem, layout, means, { found, pause });
      if (!engine) return { status, reason: `the limit of ${limit} on the models is reached` };
    }
  } finally {
    await flush();
  }
  if (total > 0) return { status, engine };
  const refuted = hasConjecture(problem) ? 'Theorem' : 'Unsatisfiable';
  return { status: allowed.declared ? refuted : 'GaveUp', engine, reason: describeRefuted(problem, allowed) };
}
