// Interleaves lanes on one thread. Slices are counted in work, so the run is repeatable.
import type { Refutation } from '../engines/engine';
import { cheapest } from '../logic/collections';
import type { RawModel } from '../prepare/task';
import type { Lane } from './lane';

const FIRST_SLICE = 200_000;
const LONGEST_SLICE = 25_000_000;

export type Ending =
  | { readonly kind: 'model'; readonly model: RawModel; readonly engine: string }
  | { readonly kind: 'no-model' | 'no-finite-model' | 'exhausted'; readonly engine: string }
  | { readonly kind: 'dropped'; readonly reason: string; readonly memory: boolean };

/** The scheduler's link to other threads. */
export interface Exchange {
  share(refutation: Refutation): void;
  /** Called between slices. Returns the refutations that have come in since. */
  poll(): Refutation[];
}

/** `refutations` collects what all lanes learn. */
export async function interleave(
  lanes: readonly Lane[],
  refutations: Refutation[],
  exchange: Exchange,
): Promise<Ending> {
  const running = new Set(lanes);
  let lastDrop: Ending = { kind: 'dropped', reason: 'no engine applies to this problem', memory: false };
  for (;;) {
    const lane = cheapest(running, ({ work, spec }) => work / spec.share);
    if (!lane) return lastDrop;
    const slice = Math.min(LONGEST_SLICE, Math.max(FIRST_SLICE, lane.work / 4));
    const event = await lane.advance(slice, refutations);
    if (event.kind === 'refuted') {
      refutations.push(event.refutation);
      exchange.share(event.refutation);
    } else if (event.kind === 'dropped') {
      running.delete(lane);
      lastDrop = event;
    } else if (event.kind !== 'more') {
      return { ...event, engine: lane.spec.name };
    }
    refutations.push(...exchange.poll());
  }
}
