// Satisfiable problems in the two shapes that hardware verification gives. Both are functions of
// their parameters alone.
import { range } from '../src/base/collections';

function randomBelow(seed: number): (count: number) => number {
  let state = seed;
  return (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}

export interface Circuit {
  readonly states: number;
  readonly bits: number;
  readonly signals: number;
  readonly seed?: number;
}

/**
 * Bounded model checking: a counter and random logic over single bits and bit vectors. The property
 * that the counter never reaches its last value fails, and only in a model in which all states differ.
 */
export function boundedModelChecking({ states, bits, signals, seed = 1 }: Circuit): string {
  const below = randomBelow(seed);
  const formulas: string[] = [];
  const add = (formula: string): unknown => formulas.push(formula);
  const isOneOf = (variable: string, stem: string, members: readonly number[]): string =>
    members.map((i) => `${variable} = ${stem}${i}`).join(' | ');

  for (const i of range(states - 1)) add(`nextState(state${i},state${i + 1})`);
  add('! [S,T] : (nextState(S,T) => (reachableState(S) & reachableState(T)))');
  add(`! [S] : (reachableState(S) <=> (${isOneOf('S', 'state', range(states))}))`);
  for (const i of range(bits)) for (const j of range(i)) add(`bit${i} != bit${j}`);
  const slices = range(8).map(() => range(1 + below(bits)).map((i) => bits - 1 - i));
  for (const [i, slice] of slices.entries())
    add(`! [B] : (range${i}(B) <=> (${isOneOf('B', 'bit', slice)}))`);

  const width = Math.ceil(Math.log2(states));
  add('! [S] : carry0(S)');
  for (const i of range(width)) {
    add(`~ count${i}(state0)`);
    add(`! [S] : (carry${i + 1}(S) <=> (carry${i}(S) & count${i}(S)))`);
    add(`! [S,T] : (nextState(S,T) => (count${i}(T) <=> (count${i}(S) <~> carry${i}(S))))`);
  }

  const wires = [...range(width).map((i) => `count${i}`), 'input0', 'input1'];
  const vectors = ['bus0', 'bus1'];
  const recent = (names: readonly string[]): string =>
    `${below(3) === 0 ? '~ ' : ''}${names[names.length - 1 - below(Math.min(names.length, 20))]}`;
  const connective = (): string => ['&', '|', '<~>'][below(3)];
  for (const i of range(signals)) {
    const name = `v${i}`;
    const kind = below(20);
    const slice = `range${below(slices.length)}(B)`;
    if (kind < 12) add(`! [S] : (${name}(S) <=> (${recent(wires)}(S) ${connective()} ${recent(wires)}(S)))`);
    else if (kind < 15) add(`! [S,T] : (nextState(S,T) => (${name}(T) <=> ${recent(wires)}(S)))`);
    else if (kind < 17)
      add(
        `! [S] : (${name}(S) <=> (${recent(vectors)}(S,bit${below(bits)}) ${connective()} ${recent(wires)}(S)))`,
      );
    else if (kind < 19)
      add(
        `! [S,B] : (${slice} => (${name}(S,B) <=> (${recent(vectors)}(S,B) ${connective()} ${recent(wires)}(S))))`,
      );
    else
      add(`! [S,T] : (nextState(S,T) => ! [B] : (${slice} => (${name}(T,B) <=> ${recent(vectors)}(S,B))))`);
    (kind < 17 ? wires : vectors).push(name);
  }

  const last = range(width).map((i) => `${((states - 1) >> i) & 1 ? '' : '~ '}count${i}(S)`);
  const observed = `(${wires.at(-1)}(S) <~> input2(S))`;
  const axioms = formulas.map((formula, i) => `fof(a${i}, axiom, ${formula}).\n`).join('');
  const failure = `reachableState(S) & ${last.join(' & ')} & ${observed}`;
  return `% Status : CounterSatisfiable\n${axioms}fof(safe, conjecture, ~ ? [S] : (${failure})).\n`;
}

export interface Qbf {
  readonly blocks: number;
  readonly universals: number;
  readonly existentials: number;
  readonly seed?: number;
}

/**
 * A true QBF with `blocks` pairs of a universal and an existential block of the given sizes. Each
 * existential has a planted gate of earlier variables, and each clause follows from the gates.
 */
export function quantifiedBoolean({ blocks, universals, existentials, seed = 1 }: Qbf): string {
  const below = randomBelow(seed);
  const prefix: string[] = [];
  const clauses: number[][] = [];
  let count = 0;
  const block = (quantifier: string, size: number): number[] => {
    const variables = range(size).map(() => ++count);
    prefix.push(`${quantifier} [${variables.map((variable) => `V${variable}`)}] :`);
    return variables;
  };
  for (const _ of range(blocks)) {
    block('!', universals);
    for (const output of block('?', existentials)) {
      const [a, b, c] = range(3).map(() => (1 + below(output - 1)) * (below(2) * 2 - 1));
      const gate = [
        [-output, a],
        [-output, b],
        [output, -a, -b],
      ];
      clauses.push(...gate.filter(() => below(4) > 0), [...gate[below(3)], c]);
    }
  }
  const matrix = clauses.map(
    (clause) =>
      `(${clause.map((literal) => `${literal < 0 ? '~ ' : ''}p(V${Math.abs(literal)})`).join(' | ')})`,
  );
  return `% Status : Satisfiable
fof(truth_values, axiom, (p(true) & ~ p(false) & true != false)).
fof(qbf, axiom, ${prefix.join('\n')}\n( ${matrix.join('\n& ')} )).\n`;
}
