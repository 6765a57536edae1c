import { createHash } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, normalize, resolve } from 'node:path';
import { FinitudeError } from '../formats/error';
import { readTextOrInput } from '../node/files';
import { parseShard } from '../search/shard';

export interface ProblemFile {
  /** As it was given. */
  readonly name: string;
  readonly path: string;
}

/** One path a line. A relative one is looked for in the working folder, beside the list, and under `$TPTP`. */
export function readList(listPath: string): ProblemFile[] {
  const folders = ['.', dirname(listPath), process.env.TPTP ?? '.'];
  return readTextOrInput(listPath)
    .split('\n')
    .map((line) => line.trim().replace(/^"(.*)"$/, '$1'))
    .filter((line) => line !== '' && !/^[#%]/.test(line))
    .map((name) => ({ name, path: folders.map((folder) => resolve(folder, name)).find(existsSync) ?? name }));
}

/** What counts as a problem inside a folder: TPTP problems, or the other languages if there are none. */
const PROBLEM_FILES = [/\.(p|tptp)(\.gz)?$/, /\.(in|modgen|sem|smt2)(\.gz)?$/];

/** The files, and the problems anywhere below the folders, each once. */
export function collectProblems(paths: readonly string[], lists: readonly string[]): ProblemFile[] {
  const given = paths.flatMap((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new FinitudeError('InputError', `cannot read ${path}: no such file or folder`);
    if (!stats.isDirectory()) return [normalize(path)];
    const entries = readdirSync(path, { recursive: true, encoding: 'utf8' });
    const pattern = PROBLEM_FILES.find((own) => entries.some((entry) => own.test(entry)));
    const below = entries.filter((entry) => pattern?.test(entry));
    return below.sort().map((entry) => join(path, entry));
  });
  const problems = [...given.map((name) => ({ name, path: name })), ...lists.flatMap(readList)];
  return [
    ...new Map(problems.map(({ name, path }) => [resolve(path), { name, path: resolve(path) }])).values(),
  ];
}

export function hashOf(text: string): number {
  return createHash('sha256').update(text).digest().readUInt32BE();
}

/** A problem's shard depends only on its file name, so it stays put when the list is reordered or extended. */
export function shardOf(problems: readonly ProblemFile[], shard: string): ProblemFile[] {
  const { index, count } = parseShard(shard);
  return problems.filter(({ name }) => hashOf(basename(name)) % count === index - 1);
}
