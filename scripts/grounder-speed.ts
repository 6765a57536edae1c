// Clauses a second from the grounder alone, into a solver that discards them.

import { complete, MemoryPool } from '../src/base/budget';
import { Encoding } from '../src/engines/mace/encoding';
import { toFlatProblem } from '../src/engines/mace/flat-problem';
import { orderForGrounding } from '../src/engines/mace/grounder';
import { readTptp } from '../src/formats/tptp/reader';
import { prepare } from '../src/prepare/prepare';
import { allBut } from '../src/prepare/techniques';
import { Cnf } from '../src/sat/cnf';
import type { SatSolver } from '../src/sat/solver';

const SIZE = 32;
const ASSOCIATIVITY = 'cnf(a, axiom, f(f(X,Y),Z) = f(X,f(Y,Z))).';
const SINK: SatSolver = {
  add() {},
  solve: () => undefined,
  isTrue: () => false,
  failed: () => false,
  fixed: () => 0,
  dispose() {},
};

const uses = allBut([]);
const { task } = prepare(readTptp({ path: 'associativity', text: ASSOCIATIVITY }), { uses, minSize: 1 }).main;
const problem = toFlatProblem(task, uses);
const orders = orderForGrounding(
  problem.families.flatMap(({ parts }) => parts),
  problem.closed,
  uses,
);
const memory = new MemoryPool(Infinity).account('solver');
const started = performance.now();
const clauses = complete(function* (budget) {
  const cnf = new Cnf(SINK, budget, memory);
  yield* new Encoding({ task, uses }, problem, orders, cnf).growTo([SIZE]);
  return cnf.clauses;
});
const seconds = (performance.now() - started) / 1000;
console.log(
  `${clauses} clauses in ${seconds.toFixed(2)} s: ${(clauses / seconds / 1e6).toFixed(1)} million a second`,
);
