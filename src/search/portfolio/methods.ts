// What every lane of a sized method has in common.
import type { EngineContext, SizedEngine } from '../../engines/engine';
import { LazyEngine } from '../../engines/mace/lazy';
import { MaceEngine } from '../../engines/mace/mace';
import { DIRECT_PACE, SemEngine } from '../../engines/sem/sem';
import type { SizedMethod } from '../strategies';
import type { PortfolioInput, Role } from './spec';

/** In `auto`, direct search runs alone for this much work: it decides easy problems before the SAT solver has loaded. */
const HEAD_START = 3_600_000;

export async function engineMaker(
  method: SizedMethod,
  { loadSolver }: PortfolioInput,
): Promise<(context: EngineContext) => SizedEngine> {
  if (method === 'sem') return (context) => new SemEngine(context);
  const createSolver = await loadSolver();
  return (context) => new (method === 'mace' ? MaceEngine : LazyEngine)(context, createSolver);
}

export function roleOf(
  method: SizedMethod,
  { settings, uses }: PortfolioInput,
): Omit<Role, 'share' | 'prepared'> {
  if (method === 'sem') return { name: method, memory: 'arrays', pace: DIRECT_PACE };
  const waits = settings.strategy === 'auto' && uses('thresholds');
  return { name: method, memory: 'solver', afterWork: waits ? HEAD_START : 0 };
}
