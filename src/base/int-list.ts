/** A growing list of 32-bit integers. `data` is replaced when it grows. */
export class IntList {
  data = new Int32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  /** Makes room for `count` more entries. */
  reserve(count: number): void {
    if (this.length + count <= this.data.length) return;
    const data = new Int32Array(Math.max(2 * this.data.length, this.length + count));
    data.set(this.data);
    this.data = data;
  }

  view(): Int32Array {
    return this.data.subarray(0, this.length);
  }
}
