// One line on standard error that is redrawn while a search runs, if that is a terminal.
import { fstatSync } from 'node:fs';
import { oneLine } from '../formats/szs';
import { beforePrinting, printError } from './output';

const REDRAW_MS = 200;
const ERASE = '\r\x1b[K';

interface Choice {
  readonly progress?: boolean;
}

/** Asking the stream costs start-up time, which a pipe is spared. */
export function hasLiveLine({ progress }: Choice): boolean {
  return (
    progress !== false &&
    process.env.TERM !== 'dumb' &&
    fstatSync(2).isCharacterDevice() &&
    process.getBuiltinModule('node:tty').isatty(2)
  );
}

/** It stays out of the way of all output, and goes with the process. */
export function showLiveLine(choice: Choice, describe: () => string): void {
  if (!hasLiveLine(choice)) return;
  let isShown = false;
  const erase = (): void => {
    if (isShown) printError(ERASE);
    isShown = false;
  };
  beforePrinting(erase);
  process.on('exit', erase);
  setInterval(() => {
    const line = oneLine(`${(performance.now() / 1000).toFixed(1)} s  ${describe()}`);
    printError(ERASE + line.slice(0, (process.stderr.columns || 80) - 1));
    isShown = true;
  }, REDRAW_MS).unref();
}
