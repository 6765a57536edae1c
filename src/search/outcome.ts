import { isOutOfMemory } from '../base/budget';
import { codeOf, FinitudeError, messageOf } from '../formats/error';
import type { OutputForm, Status } from '../formats/szs';
import type { Proof, Saturation } from '../logic/evidence';
import type { Statement } from '../logic/formula';
import type { Model } from '../logic/model';
import { SolverGaveUp } from '../sat/solver';

/** One step of the search. */
export interface Progress {
  readonly event: 'trying' | 'refuted' | 'dropped';
  readonly engine: string;
  /** The size of the largest sort. */
  readonly size: number;
  /** The sizes of the sorts that the search works with, which may be finer than the declared ones. */
  readonly sizes: readonly number[];
  /** Why an engine dropped out. */
  readonly reason?: string;
}

export interface EngineStatistics {
  readonly engine: string;
  readonly seconds: number;
  readonly work: number;
  readonly counters: Readonly<Partial<Record<string, number>>>;
}

export interface Statistics {
  /** Seconds by phase outside the engines. */
  readonly phases: Readonly<Record<string, number>>;
  readonly counters: Readonly<Partial<Record<string, number>>>;
  readonly engines: readonly EngineStatistics[];
  /** Every size allowed up to this one is refuted, with all sorts of that size. */
  readonly refutedUpTo: number;
}

export interface Outcome {
  readonly status: Status;
  /** For a status that needs explaining. */
  readonly reason?: string;
  /** The engine that found the answer. */
  readonly engine?: string;
  readonly model?: Model;
  /** The model's shape in a mathematician's words, if it was found by guessing that. */
  readonly structure?: string;
  /** In place of a model, if infinite ones are allowed. */
  readonly saturation?: Saturation;
  /** With the statements that each input clause comes from. */
  readonly proof?: Proof & { readonly origins: readonly (readonly Statement[])[] };
  /** One of those three as text, where that was asked for, with comments to go before its block. */
  readonly output?: { readonly form: OutputForm; readonly text: string; readonly preface?: string };
  /** The model as a file, where that was asked for. */
  readonly picture?: string;
  /** A TPTP problem of the ground instances behind a refutation, if that was asked for. */
  readonly instances?: string;
  /** The model's sizes by the name of the sort. */
  readonly sizes?: Readonly<Record<string, number>>;
}

/** The outcome of a run that ended by an exception. */
export function failure(error: unknown): Outcome {
  if (error instanceof FinitudeError) return { status: error.status, reason: error.message };
  if (error instanceof SolverGaveUp) return { status: 'GaveUp', reason: error.message };
  if (isOutOfMemory(error) || codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY')
    return { status: 'MemoryOut', reason: messageOf(error) };
  return { status: 'Error', reason: `internal error: ${messageOf(error)}` };
}
