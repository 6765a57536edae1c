import yargs from 'yargs/yargs';
import { boundedModelChecking, quantifiedBoolean } from './generators';

const number = (value: number, describe: string) => ({ type: 'number', default: value, describe }) as const;

yargs(process.argv.slice(2))
  .usage('npm run --silent generate -- SHAPE [options] > problem.p')
  .command(
    'bmc',
    'Bounded model checking',
    {
      states: number(200, 'Steps'),
      bits: number(64, 'Bit positions'),
      signals: number(1000, 'Defined predicates'),
      seed: number(1, 'Varies the logic'),
    },
    (args) => void process.stdout.write(boundedModelChecking(args)),
  )
  .command(
    'qbf',
    'A quantified Boolean formula',
    {
      blocks: number(2, 'Pairs of blocks'),
      universals: number(20, 'Variables in each universal block'),
      existentials: number(200, 'Variables in each existential block'),
      seed: number(1, 'Varies the matrix'),
    },
    (args) => void process.stdout.write(quantifiedBoolean(args)),
  )
  .demandCommand(1)
  .strict()
  .parseSync();
