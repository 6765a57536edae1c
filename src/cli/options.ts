// One table of options for each command. It drives parsing, help and the test of the docs.

import type { InferredOptionTypes, Options } from 'yargs';
import { CELL_CHOICES, SPLITS } from '../engines/variant';
import { INPUT_FORMATS } from '../formats/language';
import { MODEL_FORMATS } from '../formats/models/format';
import { TECHNIQUES, type Technique } from '../prepare/techniques';
import { type SearchOptions, STRATEGIES } from '../search/settings';

type Table = Record<string, Options>;

export const INPUT_OPTIONS = {
  'input-format': {
    type: 'string',
    nargs: 1,
    choices: INPUT_FORMATS,
    describe:
      'The language; otter is Mace2, Mace4 and ModGen too; modgen takes the constants as the domain if no sort is declared',
    defaultDescription: 'auto, by content',
  },
  'include-dir': {
    type: 'string',
    array: true,
    nargs: 1,
    describe: "Folder for includes, searched after the including file's and before $TPTP",
  },
} as const satisfies Table;

export const LIMIT_OPTIONS = {
  'time-limit': { alias: 't', type: 'number', nargs: 1, describe: 'Wall-clock seconds from process start' },
  'cpu-limit': { type: 'number', nargs: 1, describe: 'CPU seconds over all threads' },
  'memory-limit': { alias: 'm', type: 'number', nargs: 1, describe: 'Megabytes over all threads' },
} as const satisfies Table;

export const SEARCH_OPTIONS = {
  ...LIMIT_OPTIONS,
  cores: {
    type: 'number',
    nargs: 1,
    describe: 'Search threads',
    defaultDescription: 'usable CPUs, at most 8',
  },
  strategy: {
    type: 'string',
    nargs: 1,
    choices: STRATEGIES,
    describe: 'Search method',
    defaultDescription: 'auto',
  },
  size: { type: 'number', nargs: 1, describe: 'Try only this domain size' },
  'min-size': { type: 'number', nargs: 1, describe: 'Least domain size to try' },
  'max-size': { type: 'number', nargs: 1, describe: 'Largest domain size to try' },
  smallest: { type: 'boolean', describe: 'Return a model only once every smaller size is refuted' },
  seed: { type: 'number', nargs: 1, describe: 'Varies the search; one seed always gives one result' },
  'cell-choice': {
    type: 'string',
    nargs: 1,
    choices: CELL_CHOICES,
    describe: 'How sem picks a cell',
    defaultDescription: CELL_CHOICES[0],
  },
  'cell-split': {
    type: 'string',
    nargs: 1,
    choices: SPLITS,
    describe: 'How sem splits on a cell',
    defaultDescription: SPLITS[0],
  },
  'sat-solver': {
    type: 'string',
    nargs: 1,
    describe: 'An external DIMACS solver, with its arguments, in place of the embedded one',
  },
  disable: {
    type: 'string',
    array: true,
    nargs: 1,
    describe: `Techniques to switch off, separated by commas: ${Object.keys(TECHNIQUES).join(', ')}`,
  },
} as const satisfies Table;

export const SOLVE_OPTIONS = {
  ...SEARCH_OPTIONS,
  ...INPUT_OPTIONS,
  'model-format': {
    type: 'string',
    nargs: 1,
    choices: MODEL_FORMATS,
    describe: 'How to print the model',
    defaultDescription: 'tptp',
  },
  stats: { type: 'boolean', describe: 'Print statistics as comments' },
  verbose: { alias: 'v', type: 'boolean', describe: 'Print progress by size as comments' },
} as const satisfies Table;

export const SOLVE_ONLY_OPTIONS = {
  instances: {
    type: 'string',
    nargs: 1,
    describe: 'If an EPR problem has no model, write the ground instances that show it to this file',
  },
} as const satisfies Table;

export const ENUMERATE_OPTIONS = {
  size: { type: 'number', nargs: 1, describe: 'The size of every sort', defaultDescription: "the file's" },
  limit: { type: 'number', nargs: 1, describe: 'Stop after this many models; 0 for all' },
  count: { type: 'boolean', describe: 'Print only the number of models' },
  'up-to-isomorphism': { type: 'boolean', describe: 'One model of each isomorphism class' },
  ...LIMIT_OPTIONS,
  strategy: { ...SEARCH_OPTIONS.strategy, choices: ['auto', 'mace', 'sem'] },
  seed: SEARCH_OPTIONS.seed,
  'cell-choice': SEARCH_OPTIONS['cell-choice'],
  'cell-split': SEARCH_OPTIONS['cell-split'],
  'sat-solver': SEARCH_OPTIONS['sat-solver'],
  disable: SEARCH_OPTIONS.disable,
  ...INPUT_OPTIONS,
  'model-format': SOLVE_OPTIONS['model-format'],
  stats: SOLVE_OPTIONS.stats,
  // Accepted so that the options of solve carry over. An enumeration has one thread.
  cores: { ...SEARCH_OPTIONS.cores, hidden: true },
  verbose: { ...SOLVE_OPTIONS.verbose, hidden: true },
} as const satisfies Table;

export const GROUND_OPTIONS = {
  size: ENUMERATE_OPTIONS.size,
  disable: SEARCH_OPTIONS.disable,
  ...INPUT_OPTIONS,
} as const satisfies Table;

export const EXPORT_OPTIONS = {
  csv: { type: 'string', nargs: 1, describe: 'Also write the rows to this CSV file' },
  junit: { type: 'string', nargs: 1, describe: 'Also write the rows to this JUnit XML file' },
} as const satisfies Table;

export const BATCH_OPTIONS = {
  out: {
    type: 'string',
    nargs: 1,
    demandOption: true,
    describe: 'Result file, in JSON Lines. If it exists, the batch resumes',
  },
  list: { type: 'string', array: true, nargs: 1, describe: 'File with one problem path a line' },
  jobs: {
    alias: 'j',
    type: 'number',
    nargs: 1,
    describe: 'Problems at a time',
    defaultDescription: 'usable CPUs / --cores',
  },
  shard: { type: 'string', nargs: 1, describe: 'Run only part I/N of the problems, with I from 1 to N' },
  models: { type: 'string', nargs: 1, describe: 'Folder in which to keep the models' },
  ...EXPORT_OPTIONS,
  ...SOLVE_OPTIONS,
  cores: { ...SEARCH_OPTIONS.cores, describe: 'Search threads for each problem', defaultDescription: '1' },
  // Accepted so that the options of solve carry over. Rows always have the statistics.
  stats: { type: 'boolean', hidden: true },
  verbose: { alias: 'v', type: 'boolean', hidden: true },
} as const satisfies Table;

export const REPORT_OPTIONS = {
  out: {
    type: 'string',
    nargs: 1,
    describe: 'The HTML file to write',
    defaultDescription: 'standard output',
  },
  ...EXPORT_OPTIONS,
} as const satisfies Table;

export type Arguments<T extends Table> = Partial<InferredOptionTypes<T>>;

export function searchOptions(args: Arguments<typeof SEARCH_OPTIONS>): SearchOptions {
  return {
    timeLimit: args['time-limit'],
    cpuLimit: args['cpu-limit'],
    memoryLimit: args['memory-limit'],
    cores: args.cores,
    strategy: args.strategy,
    size: args.size,
    minSize: args['min-size'],
    maxSize: args['max-size'],
    smallest: args.smallest,
    seed: args.seed,
    satSolver: args['sat-solver'],
    cellChoice: args['cell-choice'],
    cellSplit: args['cell-split'],
    // The names are checked with the other options.
    disable: args.disable?.flatMap((names) => names.split(',') as Technique[]),
  };
}
