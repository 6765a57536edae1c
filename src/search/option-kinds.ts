// What a row of the table of options can say, and which values each kind of row admits.

/** The commands and the library's functions that take options from the table. */
export type Taker = 'solve' | 'batch' | 'enumerate' | 'ground' | 'findModel' | 'enumerateModels';

export type Kind =
  | { readonly kind: 'switch' | 'text' }
  /** An amount of time or memory, where 0 means no limit. */
  | { readonly kind: 'limit' }
  | { readonly kind: 'whole'; readonly least: number; readonly most?: number }
  /** A whole number for every sort, or numbers by the name of the sort. */
  | { readonly kind: 'size'; readonly least: number; readonly most: number }
  /** One of the values, or any number of them. */
  | { readonly kind: 'choice' | 'list'; readonly values: readonly string[] };

export type Option = Kind & {
  readonly help: string;
  readonly alias?: string;
  readonly default?: unknown;
  /** For a default that is not a plain value. */
  readonly defaultHelp?: string;
  readonly takenBy: readonly Taker[];
  /** These accept it without offering it, so that one set of options serves several of them. */
  readonly toleratedBy?: readonly Taker[];
};

export type ValueOf<K> = K extends { kind: 'choice'; values: readonly (infer Value)[] }
  ? Value
  : K extends { kind: 'list'; values: readonly (infer Value)[] }
    ? readonly Value[]
    : K extends { kind: 'switch' }
      ? boolean
      : K extends { kind: 'text' }
        ? string
        : K extends { kind: 'size' }
          ? number | Readonly<Record<string, number>>
          : number;

export function accepts(taker: Taker, { takenBy, toleratedBy = [] }: Option): boolean {
  return takenBy.includes(taker) || toleratedBy.includes(taker);
}

export function flagOf(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** The numbers in the value of a size, each with its sort if it has one. The command line may give a list. */
export function sizeEntries(value: unknown): [sort: string | undefined, size: unknown][] {
  if (Array.isArray(value) && value.length > 0) return value.flatMap(sizeEntries);
  if (value === undefined) return [];
  return value?.constructor === Object ? Object.entries(value) : [[undefined, value]];
}

/** What is wrong with a value, worded to follow the option's name. */
export function faultOf(option: Kind, value: unknown): string | undefined {
  switch (option.kind) {
    case 'switch':
      return typeof value === 'boolean' ? undefined : 'must be true or false';
    case 'text':
      return typeof value === 'string' ? undefined : 'must be one string';
    case 'limit':
      return typeof value === 'number' && value >= 0 ? undefined : 'must be a number that is not negative';
    case 'whole': {
      const { least, most = Infinity } = option;
      if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return;
      return `must be a whole number from ${least}${most < Infinity ? ` to ${most}` : ''}`;
    }
    case 'size': {
      const entries = sizeEntries(value);
      if (new Set(entries.map(([sort]) => sort)).size < entries.length)
        return 'is given twice for the same sorts';
      return entries.map(([, size]) => faultOf({ ...option, kind: 'whole' }, size)).find(Boolean);
    }
    case 'choice':
      if (option.values.some((known) => known === value)) return;
      return `must be one of ${option.values.join(', ')}`;
    case 'list': {
      if (!Array.isArray(value)) return 'must be an array of names';
      const wrong = value.findIndex((name) => !option.values.includes(name));
      return wrong < 0 ? undefined : `knows no ${String(value[wrong])}, only ${option.values.join(', ')}`;
    }
  }
}
