// A thread cannot be stopped while it is inside a shared library, and the process cannot end before it. So
// the library polls one word of shared memory, which the supervising thread sets.
const [RINGING, CLOSED, DEADLINE] = [0, 1, 2];
const NEVER = 2n ** 62n;

export class Alarm {
  private readonly words: BigInt64Array;

  /** `memory` begins with a zero byte exactly while the alarm is silent. */
  constructor(readonly memory = new SharedArrayBuffer(24)) {
    this.words = new BigInt64Array(memory);
  }

  /** By the search thread, before a call. */
  set(ms: number): void {
    const { words } = this;
    Atomics.store(words, DEADLINE, ms < Infinity ? BigInt(Math.ceil(Date.now() + ms)) : NEVER);
    Atomics.store(words, RINGING, 0n);
    if (Atomics.load(words, CLOSED)) this.ring();
  }

  ringIfDue(): void {
    const deadline = Atomics.load(this.words, DEADLINE);
    if (deadline > 0n && Date.now() >= deadline) this.ring();
  }

  /** It rings from now on. */
  close(): void {
    Atomics.store(this.words, CLOSED, 1n);
    this.ring();
  }

  /** Both ends of the word, for either byte order. */
  private ring(): void {
    Atomics.store(this.words, RINGING, 1n | (1n << 56n));
  }
}
