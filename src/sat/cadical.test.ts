import { expect, test } from 'vitest';
import { seeded } from '../base/random';
import { loadCadical } from './cadical';

const VARIABLES = 240;
const CLAUSES = 1010;

/** Random clauses of three literals, with a planted model and its opposite: thousands of conflicts find one. */
function hardClauses() {
  const random = seeded(1);
  const planted = Array.from({ length: VARIABLES + 1 }, () => random(2) === 0);
  const clauses = [];
  while (clauses.length < CLAUSES) {
    const clause = [0, 1, 2].map(() => (1 + random(VARIABLES)) * (2 * random(2) - 1));
    if (new Set(clause.map((literal) => planted[Math.abs(literal)] === literal > 0)).size === 2)
      clauses.push([...clause, 0]);
  }
  return Int32Array.from(clauses.flat());
}

test.each([false, true])('each seed has a model of its own, where seeksModel is %s', async (seeksModel) => {
  const createSolver = await loadCadical();
  const literals = hardClauses();
  const models = [0, 1, 2, 1].map((seed) => {
    const solver = createSolver({ seed, phase: false, seeksModel });
    solver.add(literals, literals.length);
    expect(solver.solve([], { left: Infinity })).toBe(true);
    const model = Array.from({ length: VARIABLES }, (_, i) => Number(solver.isTrue(i + 1))).join('');
    solver.dispose();
    return model;
  });
  expect(new Set(models).size).toBe(3);
  expect(models[3]).toBe(models[1]);
});
