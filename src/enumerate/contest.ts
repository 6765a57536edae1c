// Direct search lists many easy models far faster, and the SAT solver gets through hard spaces with few.
// So the two take turns, until one has finished or has found so many models that it goes on alone.
// Both list the same arrays, and those reported during the contest are remembered.
import { type Budget, isOutOfMemory } from '../logic/budget';
import { cheapest } from '../logic/collections';
import type { Lister } from './lister';

const SLICE = 1_000_000;
const WINNING_COUNT = 100;

export interface Entrant {
  readonly name: string;
  readonly budget: Budget;
  /** It starts as if it had done this much work already. */
  readonly handicap: number;
  start(): Promise<Lister>;
}

export interface Audience {
  /** Returns whether to go on. */
  found(values: Int32Array): boolean;
  /** Called after each model and each slice. */
  pause(): Promise<void> | undefined;
}

/** Returns the name of the entrant that has finished, or nothing if the audience has had enough. */
export async function contest(entrants: readonly Entrant[], audience: Audience): Promise<string | undefined> {
  const all = entrants.map((entrant) => ({
    ...entrant,
    work: entrant.handicap,
    count: 0,
    lister: undefined as Lister | undefined,
  }));
  const reported = new Set<string>();
  let running = all;
  /** How many of the reported models the winner has yet to meet. */
  let toMeet = 0;
  const isNew = (values: Int32Array): boolean => {
    if (running.length === 1) return toMeet === 0 || !reported.has(values.join()) || toMeet-- === 0;
    return reported.size < reported.add(values.join()).size;
  };
  const narrow = (rest: typeof all): void => {
    for (const other of running) if (!rest.includes(other)) other.lister?.return();
    running = rest;
    toMeet = reported.size - rest[0].count;
  };
  try {
    for (;;) {
      const entrant = cheapest(running, ({ work }) => work) ?? running[0];
      const { budget } = entrant;
      budget.left = SLICE;
      try {
        entrant.lister ??= await entrant.start();
        while (budget.left > 0) {
          const { done, value } = entrant.lister.next();
          if (done) return entrant.name;
          if (value && isNew(value) && !audience.found(value)) return undefined;
          if (value && ++entrant.count === WINNING_COUNT && running.length > 1) narrow([entrant]);
          await audience.pause();
        }
      } catch (error) {
        if (!isOutOfMemory(error) || running.length === 1) throw error;
        narrow(running.filter((other) => other !== entrant));
      }
      entrant.work += SLICE - budget.left;
    }
  } finally {
    for (const { lister } of all) lister?.return();
  }
}
