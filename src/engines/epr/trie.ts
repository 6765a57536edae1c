import type { Budget } from '../../base/budget';
import { IntList } from '../../base/int-list';
import type { Pattern } from '../../logic/patterns';

/** A node's fields. A node at full depth has its entries as children, with the entry as the key. */
const KEY = 0;
const CHILD = 1;
const SIBLING = 2;
const NODE_SIZE = 3;
/** The key of every variable. Elements are negative. */
const ANY = 0;

export const NO_ROOT = 0;

/**
 * A forest of discrimination trees over patterns. It does not tell variables apart, so what it
 * retrieves still has to be matched or unified.
 */
export class Trie {
  private readonly nodes = new IntList();
  private readonly stack = new IntList();

  constructor(private readonly budget: Budget) {
    this.newRoot();
  }

  get bytes(): number {
    return 4 * this.nodes.data.length;
  }

  newRoot(): number {
    return this.newNode(ANY, NO_ROOT);
  }

  private newNode(key: number, sibling: number): number {
    this.nodes.push(key);
    this.nodes.push(NO_ROOT);
    this.nodes.push(sibling);
    return this.nodes.length - NODE_SIZE;
  }

  private addChild(parent: number, key: number): number {
    const child = this.newNode(key, this.nodes.data[parent + CHILD]);
    this.nodes.data[parent + CHILD] = child;
    return child;
  }

  insert(root: number, pattern: Pattern, entry: number): void {
    let node = root;
    for (let i = 0; i < pattern.length; i++) {
      const key = Math.min(pattern[i], ANY);
      const { data } = this.nodes;
      let child = data[node + CHILD];
      while (child !== NO_ROOT && data[child + KEY] !== key) child = data[child + SIBLING];
      node = child === NO_ROOT ? this.addChild(node, key) : child;
    }
    this.addChild(node, entry);
    this.budget.left -= pattern.length;
  }

  /** The entries that may be at least as general as the pattern, or with `unifiable`, that may unify with it. */
  candidates(root: number, pattern: Pattern, unifiable: boolean): number[] {
    const { stack } = this;
    const { data } = this.nodes;
    const found: number[] = [];
    let steps = 4;
    stack.push(root);
    stack.push(0);
    while (stack.length > 0) {
      const depth = stack.data[--stack.length];
      const node = stack.data[--stack.length];
      const wanted = depth < pattern.length ? Math.min(pattern[depth], ANY) : ANY;
      for (let child = data[node + CHILD]; child !== NO_ROOT; child = data[child + SIBLING]) {
        steps++;
        const key = data[child + KEY];
        if (depth === pattern.length) {
          found.push(key);
        } else if (key === wanted || key === ANY || (unifiable && wanted === ANY)) {
          stack.push(child);
          stack.push(depth + 1);
        }
      }
    }
    this.budget.left -= steps / 2;
    return found;
  }
}
