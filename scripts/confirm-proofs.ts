// Has E confirm the steps of finitude's printed proofs: each must follow from the records that it cites.
// The proof is taken apart as text, so our reader is not trusted. Clausification and definitions are skipped,
// as they do not follow from their premises.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readList } from '../src/batch/list';
import { runProcess } from '../src/batch/process';
import { claimOf } from '../src/formats/szs';
import { FINITUDE, PEERS } from './peers';

const SECONDS = 5;
const [list] = process.argv.slice(2);
if (!list) throw new Error('usage: npm run confirm:proofs -- LIST');

const NAME = String.raw`\w+|'(?:[^'\\]|\\.)*'`;
const RECORD = new RegExp(
  String.raw`^(\w+)\((${NAME}), (\w+), (.*?)(?:, ((?:file|inference|introduced)\(.*))?\)\.$`,
  'gm',
);

function closed(language: string, body: string): string {
  const unquoted = body.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g, '');
  const variables = language === 'cnf' ? [...new Set(unquoted.match(/\bX\d+\b/g))] : [];
  return variables.length > 0 ? `! [${variables}] : ( ${body} )` : body;
}

/** A problem for each step. */
function* obligations(proof: string): Generator<[name: string, problem: string]> {
  const formulas = new Map<string, string>();
  let types = '';
  for (const [line, language, name, role, body, source = ''] of proof.matchAll(RECORD)) {
    if (role === 'type') types += `${line}\n`;
    formulas.set(name, closed(language, body));
    const premises = /status\(thm\)\], \[(.*)\]/.exec(source)?.[1].match(new RegExp(NAME, 'g'));
    const record = (own: string, as: string): string =>
      `${language === 'tff' ? 'tff' : 'fof'}(${own}, ${as}, ${formulas.get(own)}).\n`;
    if (premises)
      yield [
        name,
        types + premises.map((premise) => record(premise, 'axiom')).join('') + record(name, 'conjecture'),
      ];
  }
}

async function main(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'confirm-proofs-'));
  const file = join(folder, 'step.p');
  const counts = { proofs: 0, confirmed: 0, undecided: 0, wrong: 0 };
  for (const { name, path } of readList(list)) {
    const command = [...FINITUDE, '--strategy', 'saturation', '--proof', path];
    const { status = null } = await runProcess({ command, timeLimit: SECONDS, outputPath: file });
    if (claimOf(status) !== 'no-model') continue;
    counts.proofs++;
    for (const [step, problem] of obligations(readFileSync(file, 'utf8'))) {
      writeFileSync(file, problem);
      const claim = claimOf(
        (await runProcess({ command: PEERS.eprover(file, SECONDS), timeLimit: SECONDS })).status ?? null,
      );
      const verdict = claim === 'no-model' ? 'confirmed' : claim ? 'wrong' : 'undecided';
      counts[verdict]++;
      if (verdict !== 'confirmed') console.log(`${name}, step ${step}: ${verdict}`);
    }
  }
  rmSync(folder, { recursive: true });
  const { proofs, confirmed, undecided, wrong } = counts;
  console.log(`${proofs} proofs: ${confirmed} steps confirmed, ${undecided} undecided, ${wrong} wrong`);
  if (wrong > 0) process.exitCode = 1;
}

void main();
