#!/usr/bin/env node
// The installed command, and the entry point of each search thread. Compiling the bundle takes longer than an
// easy problem does, so the build stores its bytecode. Another version of Node.js does without.
import { isMainThread } from 'node:worker_threads';
import { compiled } from './bytecode';

compiled(__dirname, isMainThread ? 'main' : 'search').runInThisContext()(require, __filename, __dirname);
