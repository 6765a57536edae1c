// `finitude smt`: commands in, responses out.
import { createReadStream, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { MAX_FILE_BYTES } from '../../formats/limits';
import { type Piece, Splitter } from '../../formats/smtlib/splitter';
import { exitCode } from '../../formats/szs';
import { tooLarge } from '../../formats/text';
import { readText, unreadable } from '../../node/files';
import { now } from '../../node/limits';
import { guardPagesAreTooLarge } from '../../node/memory';
import { makeSource } from '../../node/source';
import { Supervisor } from '../../node/supervisor';
import { failure, type Outcome } from '../../search/outcome';
import { forDeciding, type Settings, settle } from '../../search/settings';
import type { Arguments, SMT_OPTIONS } from '../options';
import { print } from '../output';
import { relaunch } from '../relaunch';
import { searchOptions } from '../search-flags';
import { onStop, stoppedBy } from '../signals';
import { errorResponse, Session } from './session';

export async function smtCommand(path: string, args: Arguments<typeof SMT_OPTIONS>): Promise<void> {
  const settings = forDeciding(
    settle({ ...searchOptions('solve', args), proof: false }, availableParallelism()),
  );
  if (guardPagesAreTooLarge(settings)) return relaunch(giveUp);
  onStop(undefined);
  const session = new Session((script, changes) =>
    decide(script, {
      ...settings,
      ...changes,
      timeLimit: Math.min(settings.timeLimit, changes.timeLimit ?? Infinity),
    }),
  );
  try {
    for await (const piece of piecesOf(path)) {
      const response = await session.respond(piece);
      if (response !== undefined) print(`${response}\n`);
      if (session.isOver) break;
    }
  } catch (error) {
    print(`${errorResponse(error)}\n`);
    process.exit(exitCode(failure(error).status));
  }
  process.exit(0);
}

function giveUp({ status }: Outcome): never {
  print('unknown\n');
  process.exit(exitCode(status));
}

/** The limits count from now. SIGINT ends only the query, and the other signals the process. */
function decide(script: string, settings: Settings): Promise<Outcome> {
  return new Promise<Outcome>((end) => {
    const supervisor = new Supervisor(settings, now(), { end });
    onStop((signal) => (signal === 'SIGINT' ? supervisor.end(stoppedBy(signal)) : giveUp(stoppedBy(signal))));
    supervisor.start({ source: makeSource('input', script, [], 'smtlib'), settings, ownsProcess: true });
  }).finally(() => onStop(undefined));
}

async function* piecesOf(path: string): AsyncGenerator<Piece, void> {
  const splitter = new Splitter();
  try {
    const isFile = path !== '-' && statSync(path).isFile();
    const chunks = isFile
      ? [readText(path)]
      : (path === '-' ? process.stdin : createReadStream(path)).setEncoding('utf8');
    for await (const chunk of chunks) {
      yield* splitter.add(chunk);
      if (splitter.length > MAX_FILE_BYTES) throw tooLarge('a command');
    }
  } catch (error) {
    throw unreadable(path, error);
  }
  yield* splitter.end();
}
