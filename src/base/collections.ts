export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

export function sum(numbers: readonly number[]): number {
  let total = 0;
  for (const number of numbers) total += number;
  return total;
}

/** Unlike `Math.max(...numbers)`, this takes any number of them. */
export function largest(numbers: readonly number[], floor: number): number {
  let result = floor;
  for (const number of numbers) if (number > result) result = number;
  return result;
}

/** The first item of least cost. */
export function cheapest<T>(items: Iterable<T>, cost: (item: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const item of items) {
    const itemCost = cost(item);
    if (best !== undefined && itemCost >= least) continue;
    best = item;
    least = itemCost;
  }
  return best;
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

/** Computes the value when it is first asked for. */
export function once<T extends object>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}
