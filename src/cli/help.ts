// What --help says beside the options' own descriptions.
import { TECHNIQUES } from '../prepare/techniques';
import type { Strategy } from '../search/strategies';

/** Options that are in none of these come first. */
export const GROUPS: Record<string, readonly string[]> = {
  'Limits:': ['time-limit', 'cpu-limit', 'memory-limit', 'cores'],
  'What to look for:': [
    'size',
    'min-size',
    'max-size',
    'smallest',
    'allow-infinite',
    'limit',
    'up-to-isomorphism',
  ],
  'Input:': ['input-format', 'include-dir'],
  'Output:': ['model-format', 'picture', 'proof', 'instances', 'count', 'stats', 'verbose', 'progress'],
  'How to search:': ['strategy', 'seed', 'cell-choice', 'cell-split', 'sat-solver', 'sat-library', 'disable'],
};

const STRATEGY_HELP: Record<Strategy, string> = {
  auto: 'all of them at once, weighted by the structure of the problem',
  mace: 'writes out every instance for a SAT solver; good for most problems',
  lazy: 'adds only the instances that a candidate model breaks; for wide clauses',
  sem: 'fills in the tables cell by cell; for deep equations',
  epr: 'decides problems that have no functions but constants',
  saturation: 'a prover; for theorems, and for problems whose models are infinite',
  structured: 'guesses the shape of a large algebra; it never refutes',
};

function listed(entries: Record<string, string>): string {
  const width = Math.max(...Object.keys(entries).map(({ length }) => length));
  return Object.entries(entries)
    .map(([name, text]) => `  ${name.padEnd(width)}  ${text}\n`)
    .join('');
}

export const EPILOGUE = `Strategies:\n${listed(STRATEGY_HELP)}\nExit codes: 0 solved, 1 unsolved, 2 bad input or usage, 3 internal error.`;

export const TECHNIQUES_PAGE = `--disable A,B switches these off. That changes the effort, never the answer.\n\n${listed(TECHNIQUES)}`;
