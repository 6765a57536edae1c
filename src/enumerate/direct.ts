// All models by direct search. The problem's own cells are decided first, and once the invented ones
// have been filled in one way, the search goes back to the last of those decisions.
import { Backtracker } from '../engines/sem/backtracker';
import { Network } from '../engines/sem/network';
import { type Lister, type Listing, pausing } from './lister';

export function* listDirectly(listing: Listing): Lister {
  const { task, layout, canonicity, budget, memory } = listing;
  const network = new Network(task, layout.sizes, budget, memory);
  yield* pausing(network.build());
  const backtracker = new Backtracker(
    network,
    listing,
    { branches: 0, clashes: 0 },
    {
      count: layout.length,
      order: canonicity?.order.map(({ index }) => index),
      rejects: canonicity && ((values) => canonicity.hasSmallerCopy(values)),
    },
  );
  for (let isOpen = !network.hasEmptyClause; isOpen; ) {
    const found = backtracker.run();
    if (found === false) return;
    yield found && backtracker.listed;
    if (found) isOpen = backtracker.abandonBranch();
  }
}
