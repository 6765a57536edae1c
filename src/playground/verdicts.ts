import type { Status } from '../formats/szs';

/** What each status means to someone who has never met SZS. */
export const VERDICTS: Partial<Record<Status, string>> = {
  Satisfiable: 'The axioms have a model.',
  CounterSatisfiable: 'The conjecture does not follow. Here is a counterexample.',
  Unsatisfiable: 'The axioms contradict each other, so there is no model.',
  Theorem: 'The conjecture follows from the axioms, so there is no counterexample.',
  GaveUp: 'No model was found.',
  MemoryOut: 'The search has run out of memory. The command has more than a browser has.',
  Inappropriate: 'The problem uses something that finitude does not support.',
  Error: 'This is a defect in finitude. Please report it.',
};
