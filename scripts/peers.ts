import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

type Command = (problem: string, seconds: number) => string[];

const words = (text: string): string[] => text.split(' ');

/** How each peer is called. Those without a limit of their own are stopped by the race. */
export const PEERS: Record<string, Command> = {
  'vampire-fmb': (problem, seconds) => [
    ...words(`vampire --input_syntax tptp --decode fmb+10_1:1_sas=cadical:bce=on:rp=on_0 -t ${seconds}`),
    problem,
  ],
  'vampire-sat': (problem, seconds) => [
    ...words(`vampire --input_syntax tptp --mode casc --intent sat --cores 1 -t ${seconds}`),
    problem,
  ],
  'vampire-casc': (problem, seconds) => [
    ...words(`vampire --input_syntax tptp --mode casc --cores 1 -t ${seconds}`),
    problem,
  ],
  paradox: (problem) => [...words('paradox --tstp --model'), problem],
  mace4: (problem, seconds) => [...words(`mace4 -tptp -quiet -t ${seconds} -b 9000 -f`), problem],
  cvc5: (problem) => [...words('cvc5 --lang=tptp --finite-model-find'), problem],
  eprover: (problem) => [...words('eprover --auto -s'), problem],
};

export const FINITUDE = [process.execPath, resolve(__dirname, '../dist/finitude.js')];

export function isOnPath(program: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));
}

export function isInstalled(peer: string): boolean {
  return isOnPath(PEERS[peer]('', 0)[0]);
}
