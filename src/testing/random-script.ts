// Random problems with conditionals, abbreviations and Boolean arguments, in SMT-LIB and in TPTP. Each comes
// with its meaning as a function, which owes nothing to the readers.
import fc from 'fast-check';
import { range } from '../base/collections';
import { forEachTuple } from '../logic/model';

type Sort = 'U' | 'Bool';
/** The tables of a, q, f, p and g, and the values of the variables. */
type World = {
  readonly size: number;
  readonly cells: readonly number[];
  readonly bound: ReadonlyMap<string, number>;
};

interface Piece {
  readonly smt: string;
  readonly tptp: string;
  value(world: World): number;
}

interface Name {
  readonly name: string;
  readonly sort: Sort;
  readonly isVariable: boolean;
}

export interface RandomScript {
  readonly text: string;
  readonly tptp: string;
  countModels(size: number): number;
}

const SMT_HEAD = `(declare-sort U 0) (declare-const a U) (declare-const q Bool)
(declare-fun f (U) U) (declare-fun p (U) Bool) (declare-fun g (Bool) U)\n`;
const TPTP_HEAD = ['u: $tType', 'a: u', 'q: $o', 'f: u > u', 'p: u > $o', 'g: $o > u']
  .map((type) => `tff(t, type, ${type}).\n`)
  .join('');
const TYPES = { U: 'u', Bool: '$o' };
const CONNECTIVES: readonly [string, string, (a: number, b: number) => boolean][] = [
  ['or', '|', (a, b) => a + b > 0],
  ['and', '&', (a, b) => a + b > 1],
  ['=>', '=>', (a, b) => a <= b],
  ['xor', '<~>', (a, b) => a !== b],
  ['=', '<=>', (a, b) => a === b],
];

export function randomScripts(): fc.Arbitrary<RandomScript> {
  return fc.array(fc.noBias(fc.nat(9999)), { minLength: 600, maxLength: 600 }).map((choices) => {
    let position = 0;
    return script((count) => (choices[position++] ?? 0) % count);
  });
}

function script(below: (count: number) => number): RandomScript {
  const anySort = (): Sort => (below(2) ? 'Bool' : 'U');
  const binding = (world: World, ...pairs: [string, number][]): World => ({
    ...world,
    bound: new Map([...world.bound, ...pairs]),
  });
  const applied = (
    name: string,
    args: readonly Piece[],
    value: (values: number[], world: World) => number,
    other = name,
  ): Piece => ({
    smt: `(${name} ${args.map(({ smt }) => smt).join(' ')})`,
    tptp: `${other}(${args.map(({ tptp }) => tptp).join(', ')})`,
    value: (world) =>
      value(
        args.map((arg) => arg.value(world)),
        world,
      ),
  });
  const without = (scope: readonly Name[], added: readonly Name[]): Name[] => [
    ...scope.filter(({ name }) => !added.some((own) => own.name === name)),
    ...added,
  ];
  const spelled = ({ name, isVariable }: Name): string => (isVariable ? name.toUpperCase() : name);
  let macro: Piece | undefined;

  function leaf(sort: Sort, scope: readonly Name[]): Piece {
    const own = scope.filter((name) => name.sort === sort);
    const chosen = own[below(own.length + 1)];
    if (chosen)
      return { smt: chosen.name, tptp: spelled(chosen), value: ({ bound }) => bound.get(chosen.name) ?? -1 };
    if (sort === 'Bool' && below(4) === 1) {
      const truth = below(2) === 1;
      return { smt: `${truth}`, tptp: `$${truth}`, value: () => Number(truth) };
    }
    const name = sort === 'U' ? 'a' : 'q';
    return { smt: name, tptp: name, value: ({ cells }) => cells[Number(sort === 'Bool')] };
  }

  function abbreviation(sort: Sort, depth: number, scope: readonly Name[]): Piece {
    const names = ['x', 'y']
      .slice(below(2))
      .map((name): Name => ({ name, sort: anySort(), isVariable: false }));
    const values = names.map((name) => piece(name.sort, depth - 1, scope));
    const body = piece(sort, depth - 1, without(scope, names));
    const types = names.map(({ name, sort: own }) => `${name}: ${TYPES[own]}`);
    return {
      smt: `(let (${names.map(({ name }, i) => `(${name} ${values[i].smt})`).join(' ')}) ${body.smt})`,
      tptp: `$let([${types}], [${names.map(({ name }, i) => `${name} := ${values[i].tptp}`)}], ${body.tptp})`,
      value: (world) =>
        body.value(
          binding(world, ...names.map(({ name }, i): [string, number] => [name, values[i].value(world)])),
        ),
    };
  }

  function quantifier(depth: number, scope: readonly Name[]): Piece {
    const bound: Name = { name: 'xyz'[below(3)], sort: below(4) === 1 ? 'Bool' : 'U', isVariable: true };
    const [isAll, body] = [below(2) === 1, piece('Bool', depth - 1, without(scope, [bound]))];
    return {
      smt: `(${isAll ? 'forall' : 'exists'} ((${bound.name} ${bound.sort})) ${body.smt})`,
      tptp: `(${isAll ? '!' : '?'} [${spelled(bound)}: ${TYPES[bound.sort]}] : ${body.tptp})`,
      value: (world) =>
        Number(
          range(bound.sort === 'U' ? world.size : 2)[isAll ? 'every' : 'some']((i) =>
            body.value(binding(world, [bound.name, i])),
          ),
        ),
    };
  }

  function piece(sort: Sort, depth: number, scope: readonly Name[]): Piece {
    const parts = (...sorts: Sort[]): Piece[] => sorts.map((own) => piece(own, depth - 1, scope));
    const kind = depth <= 0 ? 0 : below(sort === 'U' ? 7 : 11);
    if (kind === 0) return leaf(sort, scope);
    if (kind === 1 || kind === 2)
      return applied('ite', parts('Bool', sort, sort), ([c, a, b]) => (c ? a : b), '$ite');
    if (kind === 3) return abbreviation(sort, depth, scope);
    if (sort === 'U') {
      const body = macro;
      if (kind === 4 && body)
        return applied('m', parts('U', 'Bool'), ([x, y], world) =>
          body.value(binding(world, ['x', x], ['y', y])),
        );
      if (kind === 5) return applied('g', parts('Bool'), ([b], { cells }) => cells[2 + b]);
      return applied('f', parts('U'), ([x], { cells }) => cells[4 + x]);
    }
    if (kind === 4) return applied('p', parts('U'), ([x], { cells, size }) => cells[4 + size + x]);
    if (kind === 5) return applied('not', parts('Bool'), ([x]) => 1 - x, '~ ');
    if (kind === 6 || kind === 7) return quantifier(depth, scope);
    if (kind === 8) {
      const args = parts(...Array(2 + below(2)).fill(anySort()));
      if (below(2))
        return applied(
          'distinct',
          args,
          (values) => Number(new Set(values).size === values.length),
          '$distinct',
        );
      const tptp = `(${args
        .slice(1)
        .map((arg, i) => `(${args[i].tptp}) = (${arg.tptp})`)
        .join(' & ')})`;
      return { ...applied('=', args, (values) => Number(new Set(values).size === 1)), tptp };
    }
    const [name, sign, holds] = CONNECTIVES[below(CONNECTIVES.length)];
    const [left, right] = parts('Bool', 'Bool');
    return {
      ...applied(name, [left, right], ([a, b]) => Number(holds(a, b))),
      tptp: `(${left.tptp} ${sign} ${right.tptp})`,
    };
  }

  macro = piece('U', 2, [
    { name: 'x', sort: 'U', isVariable: true },
    { name: 'y', sort: 'Bool', isVariable: true },
  ]);
  const assertions = range(1 + below(3)).map(() => piece('Bool', 2 + below(4), []));
  const defined = `m: (u * $o) > u, m(X,Y) := ${macro.tptp}`;
  return {
    text: `${SMT_HEAD}(define-fun m ((x U) (y Bool)) U ${macro.smt})\n${assertions.map(({ smt }) => `(assert ${smt})\n`).join('')}`,
    tptp: TPTP_HEAD + assertions.map(({ tptp }) => `tff(a, axiom, $let(${defined}, ${tptp})).\n`).join(''),
    countModels(size) {
      let count = 0;
      forEachTuple([size, 2, size, size, ...Array(size).fill(size), ...Array(size).fill(2)], (cells) => {
        if (assertions.every(({ value }) => value({ size, cells, bound: new Map() }))) count++;
      });
      return count;
    },
  };
}
