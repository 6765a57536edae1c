import { expect, test } from 'vitest';
import { finitude, scratch } from '../src/testing/command';
import { solve } from '../src/testing/in-process';
import { boundedModelChecking, quantifiedBoolean } from './generators';

test('bounded model checking is solved by one jump to a size at which all states differ', async () => {
  const { status, sizes } = await solve(boundedModelChecking({ states: 60, bits: 8, signals: 60 }));
  expect([status, sizes.$i >= 60]).toEqual(['CounterSatisfiable', true]);
});

test('a QBF whose Skolem functions would have 80 arguments is solved, and its model is checked', () => {
  const cwd = scratch({ 'qbf.p': quantifiedBoolean({ blocks: 4, universals: 20, existentials: 100 }) });
  const { stdout, statuses } = finitude(['qbf.p'], { cwd });
  expect(statuses).toEqual(['Satisfiable']);
  expect(finitude(['check', 'qbf.p', '-'], { cwd, input: stdout }).code).toBe(0);
});
