// The table of search options as the command line sees it.
import type { Options } from 'yargs';
import { flagOf, type Option, type Taker } from '../search/option-kinds';
import { optionsAcceptedBy, type Unchecked } from '../search/settings';

/** `changes` rewords a flag for one command. The result is opaque, since only `searchOptions` reads the values. */
export function searchFlags(command: Taker, changes: Record<string, Options> = {}): Record<never, Options> {
  return Object.fromEntries(
    optionsAcceptedBy(command).map(([name, option]) => [
      flagOf(name),
      {
        describe: option.help,
        ...(option.alias && { alias: option.alias }),
        defaultDescription: option.defaultHelp,
        hidden: !option.takenBy.includes(command),
        ...syntaxOf(option),
        ...changes[name],
      },
    ]),
  );
}

/** The search options among parsed arguments, for `settle` to check. */
export function searchOptions(command: Taker, args: object): Unchecked {
  return Object.fromEntries(
    optionsAcceptedBy(command).map(([name, { kind }]) => {
      const value: unknown = Reflect.get(args, flagOf(name));
      const isList = kind === 'list' && Array.isArray(value);
      if (kind === 'size' && value !== undefined) return [name, readSizes(value)];
      return [name, isList ? value.flatMap((names) => String(names).split(',')) : value];
    }),
  );
}

/** Each is `N` or `SORT=N`. A flag may be repeated, or have several with commas between. */
function readSizes(given: unknown): unknown {
  const sizes = [given]
    .flat()
    .flatMap((text) => String(text).split(/(?<=(?:^|[=,])\d+),/))
    .map((text) => {
      const [, sort, size = text] = /^(.+)=(.*)$/s.exec(text) ?? [];
      return sort === undefined ? Number(size) : { [sort]: Number(size) };
    });
  return sizes.length === 1 ? sizes[0] : sizes;
}

// yargs is not told the defaults, so that an option that was given can be told from one that was not.
function syntaxOf(option: Option): Options {
  switch (option.kind) {
    case 'switch':
      return { type: 'boolean' };
    case 'text':
    case 'size':
      return { type: 'string', nargs: 1 };
    case 'limit':
    case 'whole':
      return { type: 'number', nargs: 1 };
    case 'choice':
      return {
        type: 'string',
        nargs: 1,
        choices: option.values,
        defaultDescription: option.default?.toString(),
      };
    case 'list':
      return {
        type: 'string',
        array: true,
        nargs: 1,
        describe: `${option.help}, separated by commas; finitude techniques lists them`,
      };
  }
}
