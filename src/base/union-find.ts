/** Disjoint classes of the numbers 0, 1, ... The least member stands for its class. */
export class UnionFind {
  private readonly parents: number[] = [];

  /** Adds `count` numbers, each in a class of its own, and returns the first. */
  add(count = 1): number {
    const first = this.parents.length;
    for (let i = 0; i < count; i++) this.parents.push(first + i);
    return first;
  }

  find(member: number): number {
    const { parents } = this;
    let current = member;
    while (parents[current] !== current) {
      parents[current] = parents[parents[current]];
      current = parents[current];
    }
    return current;
  }

  /** Returns whether the classes were apart. */
  union(a: number, b: number): boolean {
    const rootA = this.find(a);
    const rootB = this.find(b);
    this.parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    return rootA !== rootB;
  }
}
