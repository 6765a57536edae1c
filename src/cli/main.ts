import { parentPort, workerData } from 'node:worker_threads';
import { problemName } from '../formats/szs';
import { failure } from '../search/outcome';
import { finish } from './output';
import { dieWithParent } from './parent';
import { onStop, stoppedBy } from './signals';

// Each side loads only its own modules, to keep start-up short.
if (parentPort) {
  const port = parentPort;
  void import('../node/worker').then(({ work }) => work(workerData.job, workerData.slot, port));
} else {
  let name = 'unknown';
  const fail = (error: unknown): never => {
    const { status, reason } = failure(error);
    finish(status, name, reason);
  };
  process.on('uncaughtException', fail);
  process.removeAllListeners('warning');
  onStop((signal) => finish(stoppedBy(signal).status, name, stoppedBy(signal).reason));
  dieWithParent();
  run(process.argv.slice(2), (path) => {
    name = problemName(path);
  }).catch(fail);
}

async function run(argv: readonly string[], about: (path: string) => void): Promise<void> {
  const plain = (await import('./plain-solve')).readPlainSolve(argv);
  if (!plain) return (await import('./commands')).runCommand(argv, about);
  about(plain.path);
  (await import('./solve')).solveCommand(plain.path, plain.args);
}
