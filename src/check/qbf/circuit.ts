// Boolean circuits in which only inputs are negated.

/** An input or its negation, as a positive or negative number, or a gate. Input 1 is always true. */
export type Wire = number | Gate;

export interface Gate {
  readonly isAnd: boolean;
  readonly inputs: readonly Wire[];
  /** Scratch for `substitute`: the call that last saw the gate, and what it became. */
  stamp: number;
  image: Wire;
}

export const ON = 1;
export const OFF = -1;

export function gate(isAnd: boolean, wires: readonly Wire[]): Wire {
  const neutral = isAnd ? ON : OFF;
  const inputs: Wire[] = [];
  for (const wire of wires) {
    if (wire === -neutral) return wire;
    if (wire !== neutral) inputs.push(wire);
  }
  return inputs.length <= 1 ? (inputs[0] ?? neutral) : { isAnd, inputs, stamp: 0, image: 0 };
}

let lastStamp = 0;

/** The circuit, or its negation, with inputs replaced. Also says how many wires that took. */
export function substitute(
  root: Wire,
  images: ReadonlyMap<number, number>,
  negate: boolean,
): { wire: Wire; cost: number } {
  const stamp = ++lastStamp;
  const imageOf = (wire: Wire): Wire => {
    if (typeof wire !== 'number') return wire.image;
    const image = wire > 0 ? (images.get(wire) ?? wire) : -(images.get(-wire) ?? -wire);
    return negate ? -image : image;
  };
  const rebuild = (old: Gate): Wire => {
    const isAnd = old.isAnd !== negate;
    const neutral = isAnd ? ON : OFF;
    let changed = negate;
    let count = 0;
    for (const input of old.inputs) {
      const image = imageOf(input);
      if (image === -neutral) return image;
      changed ||= image !== input;
      if (image !== neutral) scratch[count++] = image;
    }
    if (count <= 1) return count === 0 ? neutral : scratch[0];
    return changed ? { isAnd, inputs: scratch.slice(0, count), stamp: 0, image: 0 } : old;
  };
  const scratch: Wire[] = [];
  let cost = 0;
  const pending = typeof root === 'number' ? [] : [root];
  while (pending.length > 0) {
    const top = pending[pending.length - 1];
    const before = pending.length;
    if (top.stamp !== stamp) {
      for (const input of top.inputs)
        if (typeof input !== 'number' && input.stamp !== stamp) pending.push(input);
      if (pending.length > before) continue;
      top.image = rebuild(top);
      top.stamp = stamp;
      cost += top.inputs.length + 2;
    }
    pending.pop();
  }
  return { wire: imageOf(root), cost };
}
