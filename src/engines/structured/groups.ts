// Permutation groups to try as automorphisms: some orbits on which a small group acts regularly, and a short
// orbit or fixed points beside them.
import { range } from '../../base/collections';
import type { Automorphisms } from '../../prepare/task';

export interface Action {
  readonly size: number;
  readonly order: number;
  /** 1 for the simplest shapes, and more for those that are less often the right one. */
  readonly oddity: number;
  /** Made on demand. */
  build(): Pick<Automorphisms, 'permutations' | 'generators' | 'orbitCount'> & {
    readonly description: string;
    /** Every element can be moved to one of these by a permutation that commutes with the group. */
    readonly typical: readonly number[];
  };
}

/** Z/m by Z/k, where a generator of the second multiplies the first by `twist`. Element (a, b) is a + m b. */
interface Group {
  readonly m: number;
  readonly k: number;
  readonly twist: number;
}

const MAX_FIXED_POINTS = 3;

function groupsOfOrder(order: number): Group[] {
  const groups = [{ m: order, k: 1, twist: 1 }];
  for (let k = 2; 2 * k <= order; k++) {
    const m = order / k;
    if (!Number.isInteger(m)) continue;
    if (m % k === 0) groups.push({ m, k, twist: 1 });
    const twist = range(m).find((factor) => factor > 1 && power(factor, k, m) === 1);
    if (twist) groups.push({ m, k, twist });
  }
  return groups;
}

function power(base: number, exponent: number, modulus: number): number {
  return range(exponent).reduce((result) => (result * base) % modulus, 1);
}

export function actionsOn(size: number): Action[] {
  const actions: Action[] = [];
  for (let order = 2; order <= size; order++) {
    const [orbits, rest] = [Math.floor(size / order), size % order];
    for (const group of groupsOfOrder(order)) {
      const offer = (regular: number, short: number, fixed: number, oddity: number): unknown =>
        actions.push({
          size,
          order,
          oddity: oddity * (group.k > 1 ? 1.5 : 1),
          build: () => build(group, regular, short, fixed),
        });
      for (let fixed = rest, regular = orbits; regular > 0 && fixed <= MAX_FIXED_POINTS; fixed += order)
        offer(regular--, 0, fixed, Math.max(1, fixed));
      // A cyclic group also acts on a cycle whose length divides its order.
      for (const fixed of group.k === 1 ? [0, 1] : [])
        if (rest - fixed > 1 && order % (rest - fixed) === 0) offer(orbits, rest - fixed, fixed, 2);
    }
  }
  return actions;
}

function build(
  { m, k, twist }: Group,
  regular: number,
  short: number,
  fixed: number,
): ReturnType<Action['build']> {
  const order = m * k;
  const multiply = (g: number, h: number): number =>
    ((g + power(twist, Math.floor(g / m), m) * h) % m) + m * ((Math.floor(g / m) + Math.floor(h / m)) % k);
  const lengths = [
    ...range(regular).map(() => order),
    ...(short ? [short] : []),
    ...range(fixed).map(() => 1),
  ];
  // The first elements of all orbits get the first numbers.
  const orbits = lengths.map((): number[] => []);
  for (let position = 0, element = 0; position < order; position++)
    for (const [i, length] of lengths.entries()) if (position < length) orbits[i].push(element++);
  const permutations = range(order).map((g) => {
    const images: number[] = [];
    for (const orbit of orbits)
      for (const [h, element] of orbit.entries())
        images[element] = orbit[orbit.length === order ? multiply(g, h) : (g + h) % orbit.length];
    return Int32Array.from(images);
  });
  const generators = k === 1 ? [permutations[1]] : [permutations[1], permutations[m]];
  const description = `the automorphism${k === 1 ? '' : 's'} ${generators.map(writeCycles).join(' and ')}`;
  return {
    permutations,
    generators,
    orbitCount: orbits.length,
    description,
    typical: [...new Set(lengths.map((length) => lengths.indexOf(length)))],
  };
}

function writeCycles(permutation: Int32Array): string {
  const seen = new Set<number>();
  const cycleFrom = (start: number): string => {
    const cycle: number[] = [];
    for (let element = start; !seen.has(element); element = permutation[element]) {
      seen.add(element);
      cycle.push(element);
    }
    return cycle.length > 1 ? `(${cycle.join(' ')})` : '';
  };
  return range(permutation.length).map(cycleFrom).join('');
}
