import type { Header } from './header';

export const ROW_VERSION = 1;

/** One run of one solver on one problem: a line of a result file. */
export interface Row extends Header {
  readonly formatVersion: number;
  /** The path as it was given, which identifies the problem within a result file. */
  readonly problem: string;
  readonly status: string;
  readonly wallSeconds: number;
  readonly cpuSeconds: number | null;
  readonly peakMemoryMb: number | null;
  /** Of the model, by sort. */
  readonly sizes: Readonly<Record<string, number>> | null;
  readonly engine: string | null;
  /** Why there is no answer. */
  readonly message: string | null;
  readonly solver: string;
  readonly solverVersion: string | null;
  /** By their names on the command line. */
  readonly options: Readonly<Record<string, string | number | boolean | readonly string[]>>;
}
