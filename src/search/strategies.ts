// The engines that can be chosen by name.
import type { Offer, Situation } from '../engines/decider';

/** Those that go through sizes. */
export const SIZED_METHODS = ['mace', 'lazy', 'sem'] as const;

export type SizedMethod = (typeof SIZED_METHODS)[number];

interface DeciderEntry {
  load(): Promise<{ offers(situation: Situation): Offer[] }>;
  /** Runs beside it when it is chosen by name. */
  readonly companion?: SizedMethod;
}

/** Those that decide the whole problem. A new one needs a row here, and then is part of `auto` too. */
const DECIDERS = {
  // Whatever else applies, grounding up to the bounds is what decides small and ground problems.
  epr: { load: () => import('../engines/epr/offers'), companion: 'mace' },
  saturation: { load: () => import('../engines/saturation/offers') },
  structured: { load: () => import('../engines/structured/offers') },
} satisfies Record<string, DeciderEntry>;

export type Strategy = 'auto' | SizedMethod | keyof typeof DECIDERS;

export const STRATEGIES = ['auto', ...SIZED_METHODS, ...Object.keys(DECIDERS)] as readonly Strategy[];

export function decidersOf(strategy: Strategy): [string, DeciderEntry][] {
  return Object.entries<DeciderEntry>(DECIDERS).filter(([name]) => strategy === 'auto' || strategy === name);
}

/** The first is the leading one. */
export function sizedMethodsOf(strategy: Strategy): readonly SizedMethod[] {
  if (strategy === 'auto') return ['mace', 'sem', 'lazy'];
  const [[, decider] = []] = decidersOf(strategy);
  return SIZED_METHODS.filter((method) => method === (decider ? decider.companion : strategy));
}
