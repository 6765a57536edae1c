// Runs a script that searches in its own process. It has to be bundled, for the SAT solver's WebAssembly.
import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { BUNDLING } from './bundling';

const [name, ...args] = process.argv.slice(2);
const outfile = `dist/${name}.cjs`;
buildSync({ ...BUNDLING, entryPoints: [`scripts/${name}.ts`], outfile });
process.exitCode = spawnSync(process.execPath, [outfile, ...args], { stdio: 'inherit' }).status ?? 1;
