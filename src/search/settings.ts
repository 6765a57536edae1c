// From the options that a user gave to the settings that a search runs with.
import { FinitudeError } from '../formats/error';
import { accepts, faultOf, flagOf, type Option, type Taker, type ValueOf } from './option-kinds';
import { MAX_DEFAULT_CORES, OPTIONS } from './options';

export { MAX_SIZE } from './options';
export { STRATEGIES, type Strategy } from './strategies';

type Table = typeof OPTIONS;

/** The options of a command or function. Mapping over the table's own keys keeps their comments. */
export type OptionsOf<T extends Taker> = {
  readonly [Name in keyof Table as T extends Table[Name]['takenBy'][number] ? Name : never]?: ValueOf<
    Table[Name]
  >;
};

/** The options of a search for one model. */
export interface SearchOptions extends OptionsOf<'findModel'> {}

type Defaulted = {
  readonly [Name in keyof Table]:
    | ValueOf<Table[Name]>
    | (Table[Name] extends { default: unknown } ? never : undefined);
};

export interface Settings extends Omit<Defaulted, 'size'> {
  readonly cores: number;
  /** The options that override a file's own settings. */
  readonly given: { readonly minSize: boolean; readonly maxSize: boolean; readonly timeLimit: boolean };
  /** Whether a refutation has to come with its ground instances. */
  readonly instances?: boolean;
  /** Whether it is enough to know that no model falsifies all of Mace4's goals at once. */
  readonly goalsTogether?: boolean;
}

/** Options as they come from a user, before any check. */
export type Unchecked = { readonly [Name in keyof Table]?: unknown };

const ROWS = Object.entries(OPTIONS) as [keyof Table, Option][];

export function optionsAcceptedBy(taker: Taker): [keyof Table, Option][] {
  return ROWS.filter(([, option]) => accepts(taker, option));
}

/** Checks the options and fills in the defaults. Messages name the options by `spell`, by default as flags. */
export function settle(
  options: Unchecked,
  cpus = 1,
  spell = (name: string): string => `--${flagOf(name)}`,
): Settings {
  const values = ROWS.map(([name, option]) => [name, settleOne(option, options[name], spell(name))]);
  const { size, ...settings } = Object.fromEntries(values) as Defaulted;
  if (size !== undefined && (options.minSize ?? options.maxSize) !== undefined)
    refuse(`${spell('size')} cannot go with ${spell('minSize')} or ${spell('maxSize')}`);
  if (settings.satSolver !== undefined && settings.satLibrary !== undefined)
    refuse(`${spell('satSolver')} cannot go with ${spell('satLibrary')}`);
  if (settings.minSize > settings.maxSize) refuse(`${spell('minSize')} is larger than ${spell('maxSize')}`);
  return {
    ...settings,
    minSize: size ?? settings.minSize,
    maxSize: size ?? settings.maxSize,
    cores: settings.cores ?? Math.min(MAX_DEFAULT_CORES, cpus),
    given: {
      minSize: (size ?? options.minSize) !== undefined,
      maxSize: (size ?? options.maxSize) !== undefined,
      timeLimit: options.timeLimit !== undefined,
    },
  };
}

/** A single strategy decides on one thread, so that it always gives one result. */
export function forDeciding(settings: Settings): Settings {
  return settings.strategy === 'auto' ? settings : { ...settings, cores: 1 };
}

/** The most models to list, where 0 means all. */
export function modelLimit(limit: number | undefined): number | undefined {
  settleOne(OPTIONS.limit, limit, '--limit');
  return limit === 0 ? Infinity : limit;
}

function settleOne(option: Option, value: unknown, spelling: string): unknown {
  if (value === undefined) return option.default;
  const fault = faultOf(option, value);
  if (fault) refuse(`${spelling} ${fault}`);
  // Harnesses pass 0 for "no limit".
  return option.kind === 'limit' && value === 0 ? Infinity : value;
}

function refuse(reason: string): never {
  throw new FinitudeError('UsageError', reason);
}
