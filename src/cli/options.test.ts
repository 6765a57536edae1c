import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { optionsAcceptedBy } from '../search/settings';
import { SOLVE_OPTIONS } from './options';

test('docs/usage.md lists just the options of solve, with their aliases and values', () => {
  const section = readFileSync('docs/usage.md', 'utf8').split('## Options of solve')[1].split('\n## ')[0];
  const rows = section.split('\n').filter((line) => line.startsWith('| `-'));
  const documented = rows.flatMap((row) => row.split('|')[1].match(/-[a-z-]+/g));
  const options = Object.entries(SOLVE_OPTIONS);
  const flags = options.flatMap(([name, { alias }]) => (alias ? [`-${alias}`, `--${name}`] : [`--${name}`]));
  expect(documented.sort()).toEqual(flags.sort());
  // The model formats have a page of their own.
  for (const [name, { choices = [] }] of options.filter(([name]) => name !== 'model-format'))
    for (const choice of choices)
      expect(rows.find((row) => row.includes(`\`--${name} `))).toContain(`\`${choice}\``);
});

test('docs/library.md names every option of the library', () => {
  const page = readFileSync('docs/library.md', 'utf8');
  for (const [name] of [...optionsAcceptedBy('findModel'), ...optionsAcceptedBy('enumerateModels')])
    expect(page).toContain(`\`${name}\``);
});
