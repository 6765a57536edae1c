// Which reports of a search `-v` prints: a size once for each engine, and no more than a person can read.
import type { Progress } from '../search/outcome';
import { describeProgress } from './statistics';

const [FIRST_LINES, LINES_PER_SECOND] = [30, 4];

export class VerboseFilter {
  private readonly shown = new Set<string>();

  /** Nothing if it is to be skipped. */
  lineFor(progress: Progress): string | undefined {
    const { event, engine, size, reason } = progress;
    const key = `${event} ${engine} ${size} ${reason}`;
    const hasRoom = this.shown.size < FIRST_LINES + (LINES_PER_SECOND * performance.now()) / 1000;
    if (this.shown.has(key) || !(hasRoom || event === 'dropped')) return undefined;
    this.shown.add(key);
    return describeProgress(progress);
  }
}
