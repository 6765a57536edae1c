// The progress of a count, on standard error if that is a terminal.
import { SingleBar } from 'cli-progress';
import type { Milestone } from '../search/batches';
import type { Division } from '../search/enumeration';

export class CubeProgress {
  private readonly bar = new SingleBar({
    format: '{bar} {value} of {total} cubes, {models} models, {left}',
    barsize: 20,
    clearOnComplete: true,
    // That would hide nothing here, and leave the terminal changed after a kill.
    linewrap: true,
  });
  /** By sizes. */
  private readonly totals = new Map<string, number>();
  private done = 0;
  private doneBefore = 0;
  private readonly started = performance.now();

  constructor(resumed: Division['resumed']) {
    for (const [sizes, { cubes, done }] of resumed) {
      this.totals.set(sizes, cubes.length);
      this.doneBefore += done.size;
    }
  }

  show(milestones: readonly Milestone[], models: number): void {
    for (const milestone of milestones) {
      if ('cubes' in milestone) this.totals.set(milestone.sizes, milestone.cubes.length);
      else this.done++;
    }
    const { bar, done, doneBefore } = this;
    const total = [...this.totals.values()].reduce((all, count) => all + count, 0);
    const seconds = ((performance.now() - this.started) / 1000 / done) * (total - doneBefore - done);
    const payload = { models, left: done === 0 ? 'time left unknown' : `about ${duration(seconds)} left` };
    if (!bar.isActive) bar.start(total, doneBefore + done, payload);
    bar.setTotal(total);
    bar.update(doneBefore + done, payload);
  }

  stop(): void {
    this.bar.stop();
  }
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}
