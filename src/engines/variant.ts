/** How direct search picks the cell to split on. */
export const CELL_CHOICES = ['conflicts', 'concentric', 'fewest', 'weights'] as const;

/** A cell against one value, propagating its failure; or a cell over all its values. */
export const SPLITS = ['binary', 'all'] as const;

export type CellChoice = (typeof CELL_CHOICES)[number];
export type Split = (typeof SPLITS)[number];

export interface Variant {
  readonly choice: CellChoice;
  readonly split: Split;
}
