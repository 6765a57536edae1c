import { CELL_CHOICES, type CellChoice, SPLITS, type Split } from '../engines/variant';
import { FinitudeError } from '../formats/error';
import { TECHNIQUES, type Technique } from '../prepare/techniques';

export const STRATEGIES = ['auto', 'mace', 'lazy', 'sem', 'epr'] as const;

export type Strategy = (typeof STRATEGIES)[number];

export interface SearchOptions {
  /** Default `auto`. */
  readonly strategy?: Strategy;
  /** Every sort has exactly this many elements. */
  readonly size?: number;
  readonly minSize?: number;
  readonly maxSize?: number;
  /** Return a model only once every smaller size is refuted. */
  readonly smallest?: boolean;
  readonly seed?: number;
  readonly disable?: readonly Technique[];
  /** How direct search picks a cell. Default `conflicts`. */
  readonly cellChoice?: CellChoice;
  /** How direct search splits on a cell. Default `binary`. */
  readonly cellSplit?: Split;
  /** Wall-clock seconds. */
  readonly timeLimit?: number;
  /** Seconds over all threads of the process. */
  readonly cpuLimit?: number;
  /** Megabytes (2^20 bytes) for the whole process. */
  readonly memoryLimit?: number;
  /** Search threads. Default: the CPUs that the process may use, at most 8. */
  readonly cores?: number;
  /** A DIMACS solver with its arguments, to run in place of the embedded one. */
  readonly satSolver?: string;
}

export interface Settings extends Required<Omit<SearchOptions, 'size' | 'satSolver'>> {
  readonly satSolver: string | undefined;
  /** The options that override a file's own settings. */
  readonly given: { readonly minSize: boolean; readonly maxSize: boolean; readonly timeLimit: boolean };
  /** Whether a refutation has to come with its ground instances. */
  readonly instances?: boolean;
}

export const MAX_SIZE = 100_000;
const MAX_DEFAULT_CORES = 8;

/** Checks the options and fills in the defaults. Messages name the options as the command line spells them. */
export function settle(options: SearchOptions, cpus = 1): Settings {
  const demand = (holds: boolean, message: string): void => {
    if (!holds) throw new FinitudeError('UsageError', message);
  };
  const whole = (
    value: number | undefined,
    name: string,
    least: number,
    most: number,
  ): number | undefined => {
    demand(
      value === undefined || (Number.isInteger(value) && value >= least && value <= most),
      `--${name} must be a whole number from ${least} to ${most}`,
    );
    return value;
  };
  // Harnesses pass 0 for "no limit".
  const limit = (value: number | undefined, name: string): number => {
    demand(
      value === undefined || (typeof value === 'number' && value >= 0),
      `--${name} must be a number that is not negative`,
    );
    return value || Infinity;
  };
  const {
    strategy = 'auto',
    disable = [],
    smallest = false,
    cellChoice = CELL_CHOICES[0],
    cellSplit = SPLITS[0],
  } = options;
  demand(CELL_CHOICES.includes(cellChoice), `--cell-choice must be one of ${CELL_CHOICES.join(', ')}`);
  demand(SPLITS.includes(cellSplit), `--cell-split must be one of ${SPLITS.join(', ')}`);
  demand(STRATEGIES.includes(strategy), `--strategy must be one of ${STRATEGIES.join(', ')}`);
  for (const name of disable)
    demand(
      Object.hasOwn(TECHNIQUES, name),
      `--disable knows no ${name}, only ${Object.keys(TECHNIQUES).join(', ')}`,
    );
  const size = whole(options.size, 'size', 1, MAX_SIZE);
  demand(
    size === undefined || (options.minSize ?? options.maxSize) === undefined,
    '--size cannot go with --min-size or --max-size',
  );
  const minSize = size ?? whole(options.minSize, 'min-size', 1, MAX_SIZE) ?? 1;
  const maxSize = size ?? whole(options.maxSize, 'max-size', 1, Number.MAX_SAFE_INTEGER) ?? Infinity;
  demand(minSize <= maxSize, '--min-size is larger than --max-size');
  demand(
    options.satSolver === undefined || typeof options.satSolver === 'string',
    '--sat-solver takes one command',
  );
  return {
    satSolver: options.satSolver,
    given: {
      minSize: (size ?? options.minSize) !== undefined,
      maxSize: (size ?? options.maxSize) !== undefined,
      timeLimit: options.timeLimit !== undefined,
    },
    strategy,
    disable,
    cellChoice,
    cellSplit,
    smallest,
    minSize,
    maxSize,
    seed: whole(options.seed, 'seed', 0, 2e9) ?? 0,
    timeLimit: limit(options.timeLimit, 'time-limit'),
    cpuLimit: limit(options.cpuLimit, 'cpu-limit'),
    memoryLimit: limit(options.memoryLimit, 'memory-limit'),
    cores: whole(options.cores, 'cores', 1, 1024) ?? Math.min(MAX_DEFAULT_CORES, cpus),
  };
}

/** The most models to list, where 0 means all. */
export function modelLimit(limit: number | undefined): number | undefined {
  if (limit === undefined || (Number.isInteger(limit) && limit >= 0)) return limit === 0 ? Infinity : limit;
  throw new FinitudeError('UsageError', '--limit must be a whole number that is not negative');
}
