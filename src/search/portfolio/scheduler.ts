// Interleaves lanes on one thread. Slices are counted in work, so the run is repeatable.
import { cheapest } from '../../base/collections';
import type { GaveUp, Refutation } from '../../engines/engine';
import type { Team } from '../context';
import type { Listener } from '../journal';
import type { Lane, Verdict } from './lane';
import type { Role } from './spec';

const FIRST_SLICE = 1_000_000;
const LONGEST_SLICE = 25_000_000;
/** A size is hard if it took this much work of all lanes. */
const HARD_WORK = 6_000_000;
/** The lane that refuted the last hard size gets this many times its share. */
const FAVOURITE_BONUS = 2;

/** A verdict that settles the question, with the lane that reached it; or all lanes have given up. */
export type Ending = (Exclude<Verdict, { kind: 'refuted' | 'gave-up' }> & { readonly lane: Role }) | GaveUp;

export class Scheduler {
  /** Of all lanes. */
  work = 0;
  /** The work since a climber last refuted a size. */
  private stall = 0;
  private hasLostClimber = false;
  private favourite: Lane | undefined;
  /** By lane that is left: its work divided by its share. */
  private readonly clocks: Map<Lane, number>;
  private latestClock = 0;
  private lastFailure: GaveUp = { kind: 'gave-up' };

  /** `refutations` collects what all lanes learn. */
  constructor(
    lanes: readonly Lane[],
    private readonly refutations: Refutation[],
    private readonly team: Pick<Team, 'share' | 'news'>,
    private readonly listener: Listener = {},
  ) {
    this.clocks = new Map(lanes.map((lane) => [lane, 0]));
  }

  get lanesLeft(): Lane[] {
    return [...this.clocks.keys()];
  }

  async run(): Promise<Ending> {
    return (await this.runWhile(() => true)) ?? this.lastFailure;
  }

  /** Nothing if no lane is left, or the next one may not run. */
  async runWhile(mayRun: (lane: Role) => boolean): Promise<Ending | undefined> {
    for (let lane = this.nextLane(); lane && mayRun(lane.spec); lane = this.nextLane()) {
      const verdict = await this.giveSlice(lane);
      if (verdict?.kind === 'refuted') this.learn(lane, verdict.refutation);
      else if (verdict?.kind === 'gave-up') this.retire(lane, verdict);
      else if (verdict) return { ...verdict, lane: lane.spec };
      this.refutations.push(...this.team.news());
      this.listener.slice?.();
    }
    return undefined;
  }

  /** The one that is furthest behind its share. If all are asleep, they all count as awake. */
  private nextLane(): Lane | undefined {
    const awake = this.lanesLeft.filter((lane) => this.isAwake(lane.spec));
    return cheapest(awake.length > 0 ? awake : this.lanesLeft, (lane) => this.clocks.get(lane) ?? 0);
  }

  private isAwake({ afterWork = 0, afterStall = 0 }: Role): boolean {
    return (this.hasLostClimber || this.work >= afterWork) && this.stall >= afterStall;
  }

  private async giveSlice(lane: Lane): Promise<Verdict | undefined> {
    const before = lane.work;
    // Short slices give each lane an early chance, and long ones keep its data in the caches.
    const slice = Math.min(LONGEST_SLICE, Math.max(FIRST_SLICE, before / 4));
    const verdict = await lane.advance(slice, this.refutations);
    this.charge(lane, lane.work - before);
    return verdict;
  }

  private charge(lane: Lane, work: number): void {
    this.work += work;
    this.stall += work;
    // A lane that has been asleep does not get to catch up.
    this.latestClock = Math.max(this.latestClock, this.clocks.get(lane) ?? 0);
    const share = lane.share * (lane === this.favourite ? FAVOURITE_BONUS : 1);
    this.clocks.set(lane, this.latestClock + work / share);
  }

  private learn(lane: Lane, refutation: Refutation): void {
    this.refutations.push(refutation);
    this.team.share(refutation);
    if (this.stall >= HARD_WORK) this.favourite = lane;
    if (lane.isClimber) this.stall = 0;
  }

  private retire(lane: Lane, failure: GaveUp): void {
    this.clocks.delete(lane);
    if (failure.reason && !this.lastFailure.isOutOfMemory) this.lastFailure = failure;
    if (failure.isSatisfiable) this.listener.satisfiable?.();
    if (!lane.isClimber) return;
    // Those that were waiting for their turn are needed now.
    this.hasLostClimber = true;
    this.stall = Infinity;
  }
}
