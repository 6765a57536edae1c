import yargs from 'yargs/yargs';
import { version } from '../../package.json';
import { FinitudeError } from '../formats/error';
import {
  BATCH_OPTIONS,
  ENUMERATE_OPTIONS,
  GROUND_OPTIONS,
  INPUT_OPTIONS,
  REPORT_OPTIONS,
  SOLVE_OPTIONS,
} from './options';
import { onStop } from './signals';
import { solveCommand } from './solve';

const HELP_WIDTH = 100;
const FILE = { type: 'string', demandOption: true } as const;

/** yargs reads a lone `-` in a positional as an empty flag, so it travels under this name. */
const STANDARD_INPUT = '\0-';

function path(argument: string): string {
  return argument === STANDARD_INPUT ? '-' : argument;
}

/** For commands that keep this thread busy: a handler would never get to run, so signals must kill. */
function uninterrupted<T>(command: T): T {
  onStop(undefined);
  return command;
}

/** Calls `about` with the problem's path as soon as that is known. */
export async function runCommand(argv: readonly string[], about: (path: string) => void): Promise<void> {
  await yargs(argv.map((argument) => (argument === '-' ? STANDARD_INPUT : argument)))
    .scriptName('finitude')
    .usage(
      'finitude finds a finite model or counterexample of a first-order problem, checks it and prints an SZS status.',
    )
    .middleware(({ file }) => void (typeof file === 'string' && about(path(file))), true)
    .command(
      ['solve <file>', '$0'],
      'Decide one problem; - reads standard input',
      (command) => command.positional('file', FILE).options(SOLVE_OPTIONS),
      (args) => solveCommand(path(args.file), args),
    )
    .command(
      'enumerate <file>',
      'List or count all models of one size',
      (command) => command.positional('file', FILE).options(ENUMERATE_OPTIONS),
      async (args) => (await import('./enumerate')).enumerateCommand(path(args.file), args),
    )
    .command(
      'ground <file>',
      'Write the propositional encoding of one size as DIMACS',
      (command) => command.positional('file', FILE).options(GROUND_OPTIONS),
      async (args) => (await uninterrupted(import('./ground'))).groundCommand(path(args.file), args),
    )
    .command(
      'check <file> <model>',
      "Is <model> a model of <file>? Reads finitude, Vampire, Paradox, Mace4 and interpformat's layouts",
      (command) => command.positional('file', FILE).positional('model', FILE).options(INPUT_OPTIONS),
      async (args) =>
        (await uninterrupted(import('./check'))).checkCommand(path(args.file), path(args.model), args),
    )
    .command(
      'batch [paths..]',
      'Run many problems, given as files, folders or --list, into a result file',
      (command) => command.positional('paths', { type: 'string', array: true }).options(BATCH_OPTIONS),
      async (args) =>
        (await import('./batch')).batchCommand(args.paths ?? [], args.out, {
          ...args,
          list: args.list?.map(path),
        }),
    )
    .command(
      'compare <old> <new>',
      'List regressions between two result files or folders',
      (command) => command.positional('old', FILE).positional('new', FILE),
      async (args) =>
        (await uninterrupted(import('./results'))).compareCommand(path(args.old), path(args.new)),
    )
    .command(
      'report <results..>',
      'Write one self-contained HTML page about result files or folders',
      (command) => command.positional('results', { ...FILE, array: true }).options(REPORT_OPTIONS),
      async (args) => (await uninterrupted(import('./results'))).reportCommand(args.results.map(path), args),
    )
    // These two are run before this table is loaded.
    .command('mace4', 'Stand in for Mace4, with its flags, output and exit codes; see mace4 -help')
    .command('paradox', 'Stand in for Paradox likewise; see paradox --help')
    .example('$0 problem.p', 'Find a model, or a counterexample to the conjecture')
    .example('$0 -t 60 -v --smallest problem.p', 'Find a smallest model in a minute, showing progress')
    .example('$0 --size 6 --model-format table problem.p', 'Show a model of size 6 as tables')
    .example('$0 problem.p | $0 check problem.p -', 'Check a printed model')
    .example('$0 enumerate --size 5 --up-to-isomorphism --count a.in', 'Count the models of size 5')
    .example('$0 batch -t 10 Problems --out new.jsonl', 'Run a folder of problems')
    .epilogue('Exit codes: 0 solved, 1 unsolved, 2 bad input or usage, 3 internal error.')
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-positional-numbers': false,
    })
    .detectLocale(false)
    .strict()
    .version(version)
    .alias('h', 'help')
    .wrap(HELP_WIDTH)
    .exitProcess(false)
    .fail((message, error) => {
      if (error && error.name !== 'YError') throw error;
      throw new FinitudeError(
        'UsageError',
        `${message ?? error.message}\nfinitude --help lists the commands and options`,
      );
    })
    .parseAsync();
}
