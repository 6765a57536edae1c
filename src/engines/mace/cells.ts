import { largest, sum } from '../../base/collections';
import { forEachTuple, product } from '../../logic/model';
import type { Sym } from '../../logic/signature';
import type { Sizes } from '../../prepare/task';
import { FALSE, TRUE } from '../../sat/cnf';

/** Where a symbol's entries are in the arena: at `offset`, plus each operand times its stride. */
export interface Layout {
  readonly offset: number;
  readonly strides: readonly number[];
}

/**
 * The SAT literal of every ground flat atom at given sizes, in one arena; 0 where there is none yet.
 * A predicate has one entry per cell. A function has a row per cell: an entry for each value, and then
 * one for a helper variable. Equality has a table too, so that the grounder needs no special case.
 */
export class Cells {
  readonly arena: Int32Array;
  readonly equality: Layout;
  private readonly layouts: Layout[] = [];

  static entries(symbols: readonly Sym[], sizes: Sizes): number {
    return sum(
      symbols.map((symbol) => product(symbol.args.map((sort) => sizes[sort])) * rowLength(symbol, sizes)),
    );
  }

  /** Takes over the literals of `smaller`. */
  constructor(
    symbols: readonly Sym[],
    readonly sizes: Sizes,
    smaller?: Cells,
  ) {
    // Equality depends only on the difference of the operands.
    const widest = largest(sizes, 1);
    this.equality = { offset: widest, strides: [1, -1] };
    let end = 2 * widest;
    this.arena = new Int32Array(end + Cells.entries(symbols, sizes));
    this.arena.fill(FALSE, 0, end)[widest] = TRUE;
    for (const symbol of symbols) {
      const strides = symbol.kind === 'function' ? [1] : [];
      let stride = rowLength(symbol, sizes);
      for (const sort of symbol.args.toReversed()) {
        strides.push(stride);
        stride *= sizes[sort];
      }
      this.layouts[symbol.id] = { offset: end, strides: strides.reverse() };
      end += stride;
      if (smaller) this.copy(symbol, smaller);
    }
  }

  private copy(symbol: Sym, smaller: Cells): void {
    const length = rowLength(symbol, smaller.sizes);
    const last = rowLength(symbol, this.sizes) - 1;
    smaller.forEachCell(symbol, (args, from) => {
      const to = this.indexOf(symbol, args);
      for (let i = 0; i < length - 1; i++) this.arena[to + i] = smaller.arena[from + i];
      this.arena[to + last] = smaller.arena[from + length - 1];
    });
  }

  layoutOf(symbol: Sym): Layout {
    return symbol.kind === 'equality' ? this.equality : this.layouts[symbol.id];
  }

  /** The entry of a predicate's cell, or the start of a function's row. */
  indexOf(symbol: Sym, args: readonly number[]): number {
    const { offset, strides } = this.layouts[symbol.id];
    let index = offset;
    for (let i = 0; i < args.length; i++) index += args[i] * strides[i];
    return index;
  }

  extentsOf(symbol: Sym): number[] {
    return symbol.args.map((sort) => this.sizes[sort]);
  }

  forEachCell(symbol: Sym, visit: (args: readonly number[], index: number) => void): void {
    const { offset } = this.layouts[symbol.id];
    const length = rowLength(symbol, this.sizes);
    forEachTuple(this.extentsOf(symbol), (args, cell) => visit(args, offset + cell * length));
  }
}

function rowLength(symbol: Sym, sizes: Sizes): number {
  return symbol.kind === 'function' ? sizes[symbol.result] + 1 : 1;
}
