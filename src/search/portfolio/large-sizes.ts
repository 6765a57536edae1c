// A user who starts at a large size mostly has an easy theory, whose models direct search finds by filling in
// one small substructure after the other. Following its clashes would scatter it over tables that are mostly open.
import type { LaneSpec, PortfolioInput } from './spec';

const LARGE_SIZE = 24;
const DIRECT_SHARE = 12;

export function forLargeSizes(
  lanes: LaneSpec[],
  { settings, sizes, problem, uses }: PortfolioInput,
): LaneSpec[] {
  // Arithmetic tells the elements apart, so there is no substructure to begin with.
  if (
    sizes.minSize < LARGE_SIZE ||
    problem.declarations?.hasBuiltIns ||
    settings.strategy !== 'auto' ||
    !uses('thresholds')
  )
    return lanes;
  const first = lanes.find(({ name }) => name === 'sem');
  return lanes.map((lane) =>
    lane === first ? { ...lane, share: DIRECT_SHARE, variant: { choice: 'concentric' } } : lane,
  );
}
