// Which engines run, on which sizes, and with what share of the work. Only structure decides.
import type { Preparation, Prepared } from '../../prepare/prepare';
import { equalSizes } from '../sizes/allowed';
import { decidersOf, type SizedMethod } from '../strategies';
import { forLargeSizes } from './large-sizes';
import { engineMaker } from './methods';
import { sizedSpecs } from './sized-specs';
import type { DeciderSpec, LaneSpec, PortfolioInput } from './spec';
import { waitsFor } from './waits';

/** In `auto`, easy problems are over before any decider has opened. */
const DECIDERS_WAIT = 10_000_000;

/** The usual lanes have use for this many threads. */
const BUSY_THREADS = 2;
/** Of the lanes for further threads, one in so many leaps. */
const LEAPING_PERIOD = 2;

/** The lanes, most promising first. Each further thread adds one that varies the search for a hard size. */
export async function portfolio(
  input: PortfolioInput,
  { main, separated }: Preparation,
): Promise<LaneSpec[]> {
  const { settings, uses, threads } = input;
  const deciders = await deciderSpecs(input, main);
  // The other engines cannot name their instances.
  if (settings.instances && main.task.clauses.some(({ sorts }) => sorts.length > 0)) return deciders;
  const sized = sizedSpecs(input, main, waitsFor(main.task, uses));
  const climbers = sized.climbers();
  const lanes = settings.strategy === 'auto' ? [...climbers, ...deciders] : [...deciders, ...climbers];
  if (climbers.length === 0) return lanes;
  const leaps = uses('leaps') && !settings.smallest;
  if (!settings.smallest) lanes.push(...sized.byTotalSize(), ...(separated ? sized.jumpers(separated) : []));
  if (leaps) lanes.push(...sized.leapers(0));
  for (let spare = 1; spare <= threads - BUSY_THREADS; spare++)
    lanes.push(
      ...(leaps && spare % LEAPING_PERIOD === 0
        ? sized.leapers(spare / LEAPING_PERIOD)
        : [sized.twin(spare)]),
    );
  return forLargeSizes(lanes, input);
}

export async function deciderSpecs(input: PortfolioInput, main?: Prepared): Promise<DeciderSpec[]> {
  const { problem, settings, sizes, uses, loadSolver, loadEmbeddedSolver } = input;
  const isChosen = settings.strategy !== 'auto';
  const situation = {
    problem,
    main,
    uses,
    minSize: sizes.minSize,
    maxSize: sizes.maxSize,
    smallest: settings.smallest,
    isChosen,
    wantsInstances: settings.instances === true,
    allowsInfinite: settings.allowInfinite,
    loadSolver,
    loadEmbeddedSolver,
    equalSizes: (most: number) => equalSizes(sizes, most),
    loadEngine: (method: SizedMethod) => engineMaker(method, input),
  };
  const waits = !isChosen && uses('thresholds');
  const specs: DeciderSpec[] = [];
  for (const [name, { load }] of decidersOf(settings.strategy)) {
    for (const offer of (await load()).offers(situation))
      specs.push({
        ...offer,
        name,
        ...(waits ? { afterWork: Math.max(DECIDERS_WAIT, offer.openingWork) } : { afterStall: 0 }),
      });
  }
  return specs;
}
