// The progress of a count, in a few words.
import { sum } from '../base/collections';
import type { Milestone } from '../search/batches';
import type { Division } from '../search/enumeration';

export class CubeProgress {
  /** By sizes. */
  private readonly totals = new Map<string, number>();
  private done = 0;
  private doneBefore = 0;
  private readonly started = performance.now();

  resume(resumed: Division['resumed']): void {
    for (const [sizes, { cubes, done }] of resumed) {
      this.totals.set(sizes, cubes.length);
      this.doneBefore += done.size;
    }
  }

  note(milestone: Milestone): void {
    if ('cubes' in milestone) this.totals.set(milestone.sizes, milestone.cubes.length);
    else this.done++;
  }

  describe(models: number): string {
    const { done, doneBefore } = this;
    const total = sum([...this.totals.values()]);
    if (total === 0) return `${models} models`;
    const seconds = ((performance.now() - this.started) / 1000 / done) * (total - doneBefore - done);
    return `${doneBefore + done} of ${total} cubes, ${models} models${done > 0 ? `, about ${duration(seconds)} left` : ''}`;
  }
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}
