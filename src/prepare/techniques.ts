/** Everything that `--disable` can switch off. Switching off changes the effort, never the answer. */
export const TECHNIQUES = {
  miniscoping: 'push quantifiers inward before Skolemising',
  'sort-inference': 'split sorts by how arguments are used',
  'sort-reduction': 'stop growing a sort that has few ground terms',
  'size-bounds': 'bound the whole domain, to end in Unsatisfiable',
  pinning: 'fix pairwise different constants to elements',
  'term-definitions': 'name ground terms before flattening',
  'equation-flattening': 'flatten a positive equation without a variable for each side',
  splitting: 'split flat clauses into ones with fewer variables',
  'constant-symmetry': 'symmetry clauses for constants',
  'function-symmetry': 'symmetry clauses for function cells',
  incremental: 'keep the SAT solver and what it learned from size to size',
  'value-elimination': "SEM's rule: from f(t) != v and f(i) = v, infer t != i",
  'negative-propagation': "Stork's rule: from f(t) = v and f(i) != v, infer t != i",
  'nested-elimination': 'pass such inferences down through nested terms',
  'least-number': 'try only one of the elements that nothing mentions yet',
  backjumping: 'skip decisions that had no part in a failure',
} as const;

export type Technique = keyof typeof TECHNIQUES;

export type Uses = (technique: Technique) => boolean;

export function allBut(disabled: readonly Technique[]): Uses {
  return (technique) => !disabled.includes(technique);
}
