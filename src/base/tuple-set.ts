import { IntList } from './int-list';

export function hashInts(seed: number, values: ArrayLike<number>, from: number, to: number): number {
  let result = seed;
  for (let i = from; i < to; i++) {
    result = Math.imul(result ^ values[i], 0x9e3779b1) + 1;
    result ^= result >>> 15;
  }
  return result;
}

/** Tuples of one length, numbered in order of arrival. Arrays that are passed in may be longer. */
export class TupleSet {
  size = 0;
  readonly entries = new IntList();
  /** Open addressing: a tuple's number plus one, or 0. */
  private buckets = new Int32Array(16);

  constructor(readonly width: number) {}

  at(index: number): Int32Array {
    return this.entries.data.subarray(index * this.width, (index + 1) * this.width);
  }

  /** -1 if it is not there. */
  indexOf(tuple: ArrayLike<number>): number {
    return this.buckets[this.slotOf(tuple)] - 1;
  }

  /** The tuple's number, whether it is new or not. */
  add(tuple: ArrayLike<number>): number {
    const slot = this.slotOf(tuple);
    if (this.buckets[slot] !== 0) return this.buckets[slot] - 1;
    for (let i = 0; i < this.width; i++) this.entries.push(tuple[i]);
    this.buckets[slot] = ++this.size;
    if (2 * this.size > this.buckets.length) this.grow();
    return this.size - 1;
  }

  private slotOf(tuple: ArrayLike<number>): number {
    const { buckets, width } = this;
    const { data } = this.entries;
    const mask = buckets.length - 1;
    for (let slot = hashInts(1, tuple, 0, width) & mask; ; slot = (slot + 1) & mask) {
      if (buckets[slot] === 0) return slot;
      const start = (buckets[slot] - 1) * width;
      let i = 0;
      while (i < width && data[start + i] === tuple[i]) i++;
      if (i === width) return slot;
    }
  }

  private grow(): void {
    const buckets = new Int32Array(4 * this.buckets.length);
    const mask = buckets.length - 1;
    for (let index = 0; index < this.size; index++) {
      let slot = hashInts(1, this.entries.data, index * this.width, (index + 1) * this.width) & mask;
      while (buckets[slot] !== 0) slot = (slot + 1) & mask;
      buckets[slot] = index + 1;
    }
    this.buckets = buckets;
  }
}
