// Direct search lists many easy models far faster, and the SAT solver gets through hard spaces with few.
// So the two take turns, until one has finished or has found so many models that it goes on alone.
// Both list the same arrays, and those reported during the alternate are remembered.
import { type Budget, isOutOfMemory } from '../base/budget';
import { cheapest } from '../base/collections';
import type { Lister } from './lister';

const SLICE = 1_000_000;
const WINNING_COUNT = 100;

export interface Method {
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

/** Returns the name of the method that has finished, or nothing if the audience has had enough. */
export async function alternate(methods: readonly Method[], audience: Audience): Promise<string | undefined> {
  const all = methods.map((method) => ({
    ...method,
    work: method.handicap,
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
      const method = cheapest(running, ({ work }) => work) ?? running[0];
      const { budget } = method;
      budget.left = SLICE;
      try {
        method.lister ??= await method.start();
        while (budget.left > 0) {
          const { done, value } = method.lister.next();
          if (done) return method.name;
          if (value && isNew(value) && !audience.found(value)) return undefined;
          if (value && ++method.count === WINNING_COUNT && running.length > 1) narrow([method]);
          await audience.pause();
        }
      } catch (error) {
        if (!isOutOfMemory(error) || running.length === 1) throw error;
        narrow(running.filter((other) => other !== method));
      }
      method.work += SLICE - budget.left;
    }
  } finally {
    for (const { lister } of all) lister?.return();
  }
}
