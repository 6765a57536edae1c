// Engines that decide the whole problem, and are given no sizes. Each looks at the situation, and offers
// the ways in which it would like to run.
import type { Budget, Resumable } from '../base/budget';
import type { Literal } from '../logic/clause';
import type { Proof, Saturation } from '../logic/evidence';
import type { Problem } from '../logic/formula';
import type { PassOptions } from '../prepare/pass';
import type { Prepared } from '../prepare/prepare';
import type { Sizes } from '../prepare/task';
import type { SatFactory } from '../sat/solver';
import type { Engine, EngineContext, Found, GaveUp, SizedEngine } from './engine';

export interface NoModel {
  readonly kind: 'no-model';
  /** Ground instances of the task's clauses that have no model. */
  instances?(): Literal[][];
}

/** Evidence about the task's clauses, which the pipeline checks. */
export type Evidence =
  | { readonly kind: 'proof'; readonly proof: Proof }
  | { readonly kind: 'saturation'; readonly saturation: Saturation };

export type Decision = Found | NoModel | Evidence | GaveUp;

export interface Decider extends Engine {
  /** Those of its model, if they are known ahead. Only progress reports show them. */
  readonly sizes?: Sizes;
  decide(): Resumable<Decision>;
}

export interface Situation extends PassOptions {
  readonly problem: Problem;
  /** Nothing if the problem has to be prepared anew for each size. */
  readonly main: Prepared | undefined;
  /** What a model has to respect, beside `minSize`. */
  readonly maxSize: number;
  readonly smallest: boolean;
  /** The numbers up to `most` that all sorts may have as their size at once. */
  equalSizes(most: number): number[];
  /** Whether the user has named this engine, so that it should try even where it promises little. */
  readonly isChosen: boolean;
  readonly wantsInstances: boolean;
  readonly allowsInfinite: boolean;
  loadSolver(): Promise<SatFactory>;
  /** For many small calls, which would take far too long in an external solver. */
  loadEmbeddedSolver(): Promise<SatFactory>;
  /** For handing a part of the problem to an engine that takes sizes. */
  loadEngine(method: 'mace' | 'sem'): Promise<(context: EngineContext) => SizedEngine>;
}

export interface Offer {
  /** Its part of the work, where full grounding has 1. */
  readonly share: number;
  /** Where most of its memory is. */
  readonly memory: 'arrays' | 'solver';
  /** Opening cannot be sliced, so it waits until as much work has failed elsewhere. */
  readonly openingWork: number;
  /** It sleeps whenever less work than this has gone by without progress. */
  readonly afterStall?: number;
  /** The form of the problem that it searches. Always the same object, which the first to ask pays for. */
  prepared(payer?: Budget): Prepared;
  /** Nothing if, at a closer look, it does not apply. */
  open(context: EngineContext): Promise<Decider | undefined>;
}
