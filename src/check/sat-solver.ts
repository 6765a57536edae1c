import type { Budget } from '../base/budget';

/** What the check needs of a SAT solver. The solvers of `sat` fit it. */
export interface SatSolver {
  add(literals: Int32Array, length: number): void;
  solve(assumptions: readonly number[], budget: Budget): boolean | undefined;
  isTrue(literal: number): boolean;
  dispose(): void;
}

export interface CheckResources {
  readonly budget: Budget;
  /** Without a SAT solver, every formula is enumerated. */
  readonly createSolver?: () => SatSolver;
}
