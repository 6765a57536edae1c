// Interleaves lanes on one thread. Slices are counted in work, so the run is repeatable.

import { cheapest } from '../../base/collections';
import type { Refutation } from '../../engines/engine';
import type { Literal } from '../../logic/clause';
import type { RawModel } from '../../prepare/task';
import type { Lane } from './lane';

const FIRST_SLICE = 200_000;
const LONGEST_SLICE = 25_000_000;
/** A lane that has won the last hard size gets this many times its share. */
const WINNER_BONUS = 2;
/** A size is hard if it took this much work of all lanes. */
const HARD_WORK = 3_000_000;

/** A lane that drops out counts as this much work without progress. */
const DROP_OUT_WORK = 1e9;

export type Ending =
  | { readonly kind: 'paused' }
  | { readonly kind: 'model'; readonly model: RawModel; readonly checked?: boolean; readonly lane: Lane }
  | {
      readonly kind: 'no-model' | 'no-finite-model' | 'exhausted';
      readonly lane: Lane;
      instances?(): Literal[][];
    }
  | { readonly kind: 'dropped'; readonly reason: string; readonly memory: boolean };

/** The scheduler's link to other threads. */
export interface Exchange {
  share(refutation: Refutation): void;
  /** Called between slices. Returns the refutations that have come in since. */
  poll(): Refutation[];
}

/** Always runs the lane that is furthest behind its share. `refutations` collects what all lanes learn. */
export async function interleave(
  lanes: readonly Lane[],
  refutations: Refutation[],
  exchange: Exchange,
  quota = Infinity,
): Promise<Ending> {
  /** By running lane: its work divided by its share. */
  const clocks = new Map(lanes.map((lane) => [lane, 0]));
  let ending: Ending = { kind: 'dropped', reason: 'no engine applies to this problem', memory: false };
  let winner: Lane | undefined;
  let sinceProgress = 0;
  let total = 0;
  let now = 0;
  while (clocks.size > 0) {
    if (total >= quota) return { kind: 'paused' };
    const awake = [...clocks].filter(
      ([lane]) => sinceProgress >= lane.spec.patience && total >= lane.spec.delay,
    );
    const [lane, clock] = cheapest(awake.length > 0 ? awake : clocks, ([, time]) => time) ?? [...clocks][0];
    // A lane that has been waiting does not get to catch up.
    now = Math.max(now, clock);
    const before = lane.work;
    const isClimber = lane.spec.patience === 0 && lane.spec.reliance === 'shared';
    const event = await lane.advance(
      Math.min(LONGEST_SLICE, Math.max(FIRST_SLICE, lane.work / 4)),
      refutations,
    );
    sinceProgress += lane.work - before;
    total += lane.work - before;
    clocks.set(lane, now + (lane.work - before) / (lane.spec.share * (lane === winner ? WINNER_BONUS : 1)));
    if (event.kind === 'refuted') {
      refutations.push(event.refutation);
      exchange.share(event.refutation);
      if (sinceProgress >= HARD_WORK) winner = lane;
      if (isClimber) sinceProgress = 0;
    } else if (event.kind === 'dropped' || event.kind === 'idle') {
      clocks.delete(lane);
      if (event.kind === 'dropped' && !(ending.kind === 'dropped' && ending.memory)) ending = event;
      // Those that were waiting for their turn are needed now.
      if (isClimber) [sinceProgress, total] = [sinceProgress + DROP_OUT_WORK, total + DROP_OUT_WORK];
    } else if (event.kind !== 'more') {
      return { ...event, lane };
    }
    refutations.push(...exchange.poll());
  }
  return ending;
}
