// Which runs are tried, and with what share of the work. Only the structure of the clauses decides.
import type { Input } from './input';
import { PLAIN, type Settings } from './settings';

export interface Entry {
  readonly settings: Settings;
  readonly share: number;
}

/** Its share where only a proof is an answer, its share where a saturation is one too, and its settings. */
type Row = readonly [forProof: number, forEither: number, Partial<Settings>];

const TOWARD_GOAL = [1, 1, 6] as const;

const ROWS: readonly Row[] = [
  [0.5, 1.5, { selection: 'lookahead', splitting: 'on', rewritesConditionally: true, turns: [1, 32, 0] }],
  [3, 0.6, { selection: 'lookahead', turns: TOWARD_GOAL }],
  [
    0.3,
    1.5,
    {
      selection: 'largest',
      reversesPolarity: true,
      splitting: 'cleaving',
      rewritesConditionally: true,
      passiveSimplifies: true,
    },
  ],
  [0.3, 0.7, { selection: 'if-several', reversesPolarity: true }],
  [0.3, 0.7, { selection: 'largest', rewritesConditionally: true, passiveSimplifies: true }],
  [1.5, 1.5, { splitting: 'on', rewritesConditionally: true, passiveSimplifies: true, turns: [1, 2, 8] }],
  [
    1,
    0.7,
    {
      selection: 'largest',
      namesGoalTerms: true,
      splitting: 'on',
      passiveSimplifies: true,
      turns: [1, 2, 6],
    },
  ],
  [1, 0.3, { selection: 'specific', turns: TOWARD_GOAL }],
  [
    0.5,
    0.5,
    { ordering: 'lpo', precedence: 'arity', selection: 'smallest', namesGoalTerms: true, splitting: 'on' },
  ],
  [0.3, 0.5, { ordering: 'lpo', precedence: 'unary-first', passiveSimplifies: true }],
  [
    0.2,
    0.4,
    { precedence: 'latest', selection: 'lookahead', splitting: 'cleaving', passiveSimplifies: true },
  ],
  [
    1,
    0.3,
    {
      precedence: 'arity',
      selection: 'largest',
      turns: TOWARD_GOAL,
      shortcuts: { relevance: { tolerance: 3, depth: 4 } },
    },
  ],
  [
    0.5,
    0.2,
    {
      selection: 'specific',
      splitting: 'on',
      turns: TOWARD_GOAL,
      shortcuts: { relevance: { tolerance: 1.5, depth: 3 } },
    },
  ],
  [
    0.3,
    0.1,
    { selection: 'lookahead', turns: TOWARD_GOAL, shortcuts: { relevance: { tolerance: 1.2, depth: 1 } } },
  ],
  [0.5, 0.2, { selection: 'specific', turns: TOWARD_GOAL, shortcuts: { startsFromGoal: true } }],
];

/** With fewer formulas there is little to leave out. */
const MANY_FORMULAS = 20;

export function scheduleFor(input: Input, allowsInfinite: boolean): Entry[] {
  const entries = new Map<string, Entry>();
  for (const [forProof, forEither, changes] of ROWS) {
    const { shortcuts } = changes;
    if (shortcuts && (!input.hasGoal || (shortcuts.relevance && input.groups.length < MANY_FORMULAS)))
      continue;
    const settings = fitted({ ...PLAIN, ...changes } as Settings, input);
    const key = JSON.stringify(settings);
    const share = allowsInfinite && !input.isRelaxed ? forEither : forProof;
    entries.set(key, { settings, share: Math.max(share, entries.get(key)?.share ?? 0) });
  }
  return [...entries.values()];
}

/** Without what makes no difference to these clauses, so that equal runs are seen to be equal. */
function fitted(
  settings: Settings,
  { hasEquations, hasPredicates, hasGoal, isUnit, isRelaxed }: Input,
): Settings {
  return {
    ...settings,
    ...(isUnit && { selection: 'none', splitting: 'off', rewritesConditionally: false }),
    ...(!hasEquations && { rewritesConditionally: false, namesGoalTerms: false }),
    ...((!hasPredicates || isUnit) && { reversesPolarity: false }),
    ...(!hasGoal && { namesGoalTerms: false }),
    // Running dry on relaxed clauses shows nothing, just as with any other shortcut.
    ...(isRelaxed && { shortcuts: settings.shortcuts ?? {} }),
  };
}
