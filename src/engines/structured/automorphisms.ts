// The guess that a given group preserves the structure. The ordinary engines then search over its orbits.

import { actionsOn } from './groups';
import { taskOfSize, witnessAmong } from './theory';
import type { Workshop } from './workshop';

/** Below, blind search does as well. */
const MIN_SIZE = 6;
const MAX_SIZE = 64;
const LEAST_QUOTA = 1_000_000;
/** With little symmetry left to break, learning clauses counts for more. */
const HANDICAPS = [
  ['mace', 1],
  ['sem', 12],
] as const;
const WORK_PER_INSTANCE = 200;

export function guessAutomorphisms({ theory, sizes, agenda, solve }: Workshop): void {
  const least = Math.min(MIN_SIZE, sizes[sizes.length - 1]);
  for (const size of sizes.filter((own) => own >= least && own <= Math.max(MAX_SIZE, sizes[0]))) {
    for (const { order, oddity, build } of actionsOn(size)) {
      for (const [method, handicap] of HANDICAPS) {
        const width = theory.width + Number(method === 'mace');
        agenda.add({
          quota: LEAST_QUOTA + (WORK_PER_INSTANCE * size ** Math.max(3, width)) / order,
          handicap: (handicap * oddity * size ** 3) / Math.sqrt(order),
          *try(budget) {
            const { description, typical, ...group } = build();
            const clauses = [...witnessAmong(theory, typical), ...theory.task.clauses];
            const automorphisms = { ...group, preserved: theory.structure };
            const model = yield* solve(
              method,
              { ...taskOfSize(theory, clauses, size), automorphisms },
              budget,
            );
            return model && { kind: 'model', model, structure: `a model with ${description}` };
          },
        });
      }
    }
  }
}
