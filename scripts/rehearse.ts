// Runs the command on its arguments, and adds the functions that have run to the main thread's bytecode.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { bytecodeFile, compiled } from '../src/cli/bytecode';

const dist = resolve('dist');
const script = compiled(dist, 'main');
process.on('exit', () => writeFileSync(bytecodeFile(dist, 'main'), script.createCachedData()));
script.runInThisContext()(require, resolve(dist, 'finitude.js'), dist);
