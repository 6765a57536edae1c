import fc from 'fast-check';
import { CELL_CHOICES, SPLITS } from '../engines/variant';
import { TECHNIQUES, type Technique } from '../prepare/techniques';

/** The fields of a record of options that may change the effort, but never the answer. */
export const RANDOM_OPTIONS = {
  disable: fc.oneof(
    fc.constant<Technique[]>([]),
    fc.constant<Technique[]>(['thresholds']),
    fc.subarray(Object.keys(TECHNIQUES) as Technique[]),
  ),
  seed: fc.nat(2),
  cellChoice: fc.constantFrom(...CELL_CHOICES),
  cellSplit: fc.constantFrom(...SPLITS),
};
