// Bundles the command and the library. Both are CommonJS, which Node.js starts faster, and need no other file.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { BUNDLING } from './bundling';

const { metafile } = buildSync({
  entryPoints: { finitude: 'src/cli/main.ts', index: 'src/index.ts' },
  outdir: 'dist',
  ...BUNDLING,
  metafile: true,
});

const bundled = Object.keys(metafile.inputs).flatMap(
  (input) => /^(.*node_modules\/(?:@[^/]+\/)?[^/]+)/.exec(input)?.[1] ?? [],
);
const notices = [...new Set(bundled)].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[sc]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
});
writeFileSync('dist/third-party-licences.txt', notices.join(`\n${'-'.repeat(80)}\n\n`));
