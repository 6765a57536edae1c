// A lane is one engine with its part in the portfolio. These types describe lanes before they run.
import type { Offer } from '../../engines/decider';
import type { EngineContext, SizedEngine } from '../../engines/engine';
import type { Variant } from '../../engines/variant';
import type { Resources } from '../context';
import type { Question } from '../question';
import type { SizeOrder } from '../sizes/orders';

/** What lanes are chosen from. */
export interface PortfolioInput extends Question, Omit<Resources, 'engineBytes'> {
  readonly threads: number;
}

export interface Role extends Pick<Offer, 'share' | 'memory' | 'prepared'> {
  /** Of the engine. */
  readonly name: string;
  /** The work for each unit that the engine takes from its budget, if that is not 1. */
  readonly pace?: number;
  /** It sleeps until this much work has been done at all, */
  readonly afterWork?: number;
  /** and whenever less than this has gone by without progress. */
  readonly afterStall?: number;
  /** In place of the settings' own. */
  readonly variant?: Partial<Variant>;
  /** Added to the seed, to tell otherwise equal lanes apart. */
  readonly variation?: number;
}

export interface Cooperation {
  /** Whether the other lanes' refutations hold for this one, */
  readonly importsRefutations: boolean;
  /** and its own for them. */
  readonly exportsRefutations: boolean;
  /** Whether there is no model when it runs out of sizes. */
  readonly coversAllSizes: boolean;
}

export const FULL_COOPERATION: Cooperation = {
  importsRefutations: true,
  exportsRefutations: true,
  coversAllSizes: true,
};

export interface SizedSpec extends Role, Cooperation {
  readonly order: SizeOrder;
  open(context: EngineContext): Promise<SizedEngine>;
}

export type DeciderSpec = Role & Pick<Offer, 'open'>;

export type LaneSpec = SizedSpec | DeciderSpec;
