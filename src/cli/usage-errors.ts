// What yargs objects to, in our own words and with a suggestion.
import { existsSync } from 'node:fs';
import { closest } from '../base/spelling';
import { FinitudeError } from '../formats/error';

export const HELP_HINT = 'finitude --help lists the commands and options';

export interface CommandLine {
  readonly argv: readonly string[];
  /** By command, what follows its name, and its options. The first is the default. */
  readonly commands: ReadonlyMap<string, { readonly operands: string; readonly options: readonly string[] }>;
}

export function usageError(reason: string): FinitudeError {
  return new FinitudeError('UsageError', `${reason}\n${HELP_HINT}`);
}

/** A first word that is no file and close to a command is taken for a slip. */
export function mistypedCommand({ argv: [word = '-'], commands }: CommandLine): string | undefined {
  const meant =
    /^[a-z\d]+$/i.test(word) &&
    !commands.has(word) &&
    !existsSync(word) &&
    closest(word, [...commands.keys()]);
  return meant ? `there is no command or file ${word}; did you mean ${meant}?` : undefined;
}

export function reworded(message: string, { argv, commands }: CommandLine): string {
  const [fallback] = commands.keys();
  const name = argv.find((word) => commands.has(word)) ?? fallback;
  const { operands = '', options = [] } = commands.get(name) ?? {};
  const usage = `usage: finitude ${name} [options] ${operands}`.trimEnd();
  const [, unknown] = /^Unknown arguments?: ([^,]*)/.exec(message) ?? [];
  if (unknown !== undefined) {
    const flag = argv
      .map((word) => word.split('=')[0])
      .find(
        (word) =>
          word === `--${unknown}` ||
          word === `--no-${unknown}` ||
          (/^-[^-]/.test(word) && word.includes(unknown) && unknown.length === 1),
      );
    if (!flag)
      return `${unknown.replace('\0', '')} is one argument too many${name === fallback ? '; batch runs several problems' : ''}\n${usage}`;
    const owner = [...commands].find(([, command]) => command.options.includes(unknown))?.[0];
    const meant =
      closest(flag, options) ?? options.find((option) => unknown.length > 2 && option.startsWith(unknown));
    const hint = owner ? `; it belongs to ${owner}` : meant ? `; did you mean --${meant}?` : '';
    return `${name} has no option ${flag}${hint}`;
  }
  const [, option, given, choices] = /Argument: (.*?), Given: "?(.*?)"?, Choices: (.*)/.exec(message) ?? [];
  if (choices) {
    const values = choices.replaceAll('"', '').split(', ');
    const meant = closest(given, values);
    return `--${option} must be one of ${values.join(', ')}${meant ? `; did you mean ${meant}?` : ''}`;
  }
  const [, lacking] = /^Not enough arguments following: (.*)/.exec(message) ?? [];
  if (lacking) return `-${lacking.length > 1 ? '-' : ''}${lacking} needs a value`;
  const [, required] = /^Missing required arguments?: (.*)/.exec(message) ?? [];
  if (required && options.includes(required)) return `${name} needs --${required}`;
  return required || message.startsWith('Not enough non-option')
    ? `${name} needs ${operands}\n${usage}`
    : message;
}
