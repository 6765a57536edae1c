// The experiments of the ModGen, SEM and Stork papers, with both engines, beside the published results.

import { readFileSync } from 'node:fs';
import { claimOf, readStatus } from '../src/formats/szs';
import { FINITUDE } from './peers';
import { countIn, timed } from './timing';

interface Experiment {
  readonly sample: string;
  readonly paper: string;
  /** By size, or by a label if the sample has its own size: a count, whether there is a model, or null if the paper is silent. */
  readonly published: Readonly<Record<string, number | boolean | null>>;
  readonly upToIsomorphism?: boolean;
  /** The paper counts the models of an encoding that it does not print. */
  readonly mayDiffer?: boolean;
  vary?(text: string, label: string): string;
}

const from = (first: number, ...results: (number | boolean | null)[]): Experiment['published'] =>
  Object.fromEntries(results.map((result, i) => [first + i, result]));

function withoutSquares(text: string, squares: string): string {
  const cases = [...squares.matchAll(/(\d),(\d)/g)].map(([, x, y]) => `x = ${x} & y = ${y}`);
  return text.replace('x = 0 & y = 0 | x = 7 & y = 7', cases.join(' | '));
}

const EXPERIMENTS: readonly Experiment[] = [
  // The paper has 38 for six queens, which is a misprint.
  {
    sample: 'queens.modgen',
    paper: 'ModGen',
    published: from(5, 10, 4, 40, 92, 352, 724, 2680, 14200, 73712, 365596, 2279184),
  },
  { sample: 'qg5.modgen', paper: 'ModGen, SEM', published: from(5, 1, 0, 3, 1, 0, 0, 5, 0, 0) },
  { sample: 'qg6.modgen', paper: 'ModGen', published: from(5, 0, 0, 0, 2, 4, 0, 0, 0, 41760) },
  { sample: 'qg7.modgen', paper: 'Stork', published: from(8, null, null, null, null) },
  { sample: 'noncommutative-group.sem', paper: 'SEM', published: from(4, 0, 0, 18, 0, 480, 0) },
  { sample: 'ring.in', paper: 'Stork', upToIsomorphism: true, published: from(3, null, null, null, null) },
  {
    sample: 'ring-with-unit.in',
    paper: 'Stork',
    upToIsomorphism: true,
    published: from(3, null, null, null, null, null),
  },
  {
    sample: 'ternary-boolean-algebra.in',
    paper: 'Stork',
    upToIsomorphism: true,
    published: from(3, null, null, null),
  },
  {
    sample: 'checkerboard.modgen',
    paper: 'Stork',
    vary: withoutSquares,
    published: {
      '(0,1) (7,7)': true,
      '(1,2) (1,3) (2,3) (3,3)': true,
      '(0,0) (7,7)': false,
      '(0,0) (0,2)': false,
    },
  },
  { sample: 'flag.sem', paper: 'SEM', published: { '': true } },
  { sample: 'no-single-axiom.sem', paper: 'SEM', published: { '': true } },
  { sample: 'agatha.modgen', paper: 'ModGen', mayDiffer: true, published: { '': 1 } },
  { sample: 'non-obviousness.modgen', paper: 'ModGen', published: { '': 0 } },
  { sample: 'jobs.modgen', paper: 'ModGen', mayDiffer: true, published: { '': 16 } },
  { sample: 'steamroller.modgen', paper: 'ModGen', published: { '': 0 } },
];

const [limit = '20', only = ''] = process.argv.slice(2);
const ENGINES = ['mace', 'sem'];
const show = (result: number | boolean | null): string =>
  typeof result === 'boolean' ? (result ? 'a model' : 'no model') : String(result ?? '');

console.log(
  `| Sample | Paper | Case | Published | ${ENGINES.map((engine) => `\`${engine}\` | Seconds`).join(' | ')} |\n|---|---|--:|--:|--:|--:|--:|--:|`,
);
for (const { sample, paper, published, upToIsomorphism, mayDiffer, vary } of EXPERIMENTS.filter((own) =>
  own.sample.includes(only),
)) {
  const text = readFileSync(`tptp-samples/papers/${sample}`, 'utf8');
  // An engine that has run out of time is spared the larger sizes.
  const exhausted = new Set<string>();
  for (const [i, [label, expected]] of Object.entries(published).entries()) {
    const isSize = /^\d+$/.test(label);
    const decides = typeof expected === 'boolean';
    const command = [...FINITUDE, ...(decides ? [] : ['enumerate', '--count']), '-', '-t', limit];
    if (isSize) command.push('--size', label);
    if (upToIsomorphism) command.push('--up-to-isomorphism');
    const cells = ENGINES.map((engine) => {
      const run = exhausted.has(engine)
        ? undefined
        : timed([...command, '--strategy', engine], vary?.(text, label) ?? text);
      const claim = claimOf(readStatus(run?.output ?? '') ?? null);
      const result = decides ? claim && show(claim === 'model') : countIn(run?.output ?? '');
      if (!result && isSize) exhausted.add(engine);
      if (!run || !result) return ` | over ${limit}`;
      const isWrong = expected !== null && !mayDiffer && result !== show(expected);
      if (isWrong) process.exitCode = 1;
      return `${result}${isWrong ? ' (WRONG)' : ''} | ${run.seconds.toFixed(1)}`;
    });
    const heading =
      i === 0 ? `\`${sample}\`${upToIsomorphism ? ', up to isomorphism' : ''} | ${paper}` : ' | ';
    console.log(`| ${heading} | ${label} | ${show(expected)} | ${cells.join(' | ')} |`);
  }
}
