#!/usr/bin/env node
// The installed command, and the entry point of each search thread. Compiling the bundle takes longer than an
// easy problem does, so the build stores its bytecode. Another version of Node.js does without.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLE, BYTECODE, compiled } from './bytecode';

const bytecode = join(__dirname, BYTECODE);
compiled(
  join(__dirname, BUNDLE),
  existsSync(bytecode) ? readFileSync(bytecode) : undefined,
).runInThisContext()(require, __filename, __dirname);
