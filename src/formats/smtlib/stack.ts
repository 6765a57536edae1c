// The assertion stack: what `push`, `pop` and the resets do to a list of entries.
import { itemsOf, numberOf, refuse, type Sexp } from './syntax';

export const STACK_COMMANDS = ['push', 'pop', 'reset', 'reset-assertions'];

export class AssertionStack<T> {
  depth = 0;
  /** With `:global-declarations`, only assertions belong to a level. */
  keepsDeclarations = false;
  private entries: { readonly entry: T; readonly level: number }[] = [];

  inForce(): T[] {
    return this.entries.map(({ entry }) => entry);
  }

  add(entry: T, command: string): void {
    this.entries.push({ entry, level: this.keepsDeclarations && command !== 'assert' ? -1 : this.depth });
  }

  run(name: string, at: Sexp): void {
    const [, given] = itemsOf(
      at,
      `(${name}${name.startsWith('p') ? ' NUMBER' : ''})`,
      1,
      name.startsWith('p') ? 2 : 1,
    );
    const count = given ? numberOf(given) : 1;
    if (name === 'push') {
      if (!Number.isSafeInteger(this.depth + count)) refuse(at, 'InputError', 'these are too many levels');
      this.depth += count;
      return;
    }
    if (name === 'pop' && count > this.depth)
      refuse(at, 'SemanticError', `cannot pop ${count}, as ${this.depth} are pushed`);
    this.depth = name === 'pop' ? this.depth - count : 0;
    const highest = name === 'pop' ? this.depth : name === 'reset' ? -2 : -1;
    this.entries = this.entries.filter(({ level }) => level <= highest);
    if (name === 'reset') this.keepsDeclarations = false;
  }
}
