// Unification and subsumption, as in a textbook.
import { isEquation, type Literal, type Node, type Substitution } from './nodes';

/** The most general unifier, if there is one. */
export function unify(a: Node, b: Node): Substitution | undefined {
  const unifier: Substitution = new Map();
  const resolve = (node: Node): Node => {
    const image = node.symbol ? undefined : unifier.get(node);
    return image ? resolve(image) : node;
  };
  const occurs = (variable: Node, node: Node): boolean =>
    !node.isGround && (resolve(node) === variable || resolve(node).args.some((arg) => occurs(variable, arg)));
  const solve = (first: Node, second: Node): boolean => {
    const [s, t] = [resolve(first), resolve(second)];
    if (s === t) return true;
    if (s.sort !== t.sort || (s.isGround && t.isGround)) return false;
    if (s.symbol && t.symbol) return s.symbol === t.symbol && s.args.every((arg, i) => solve(arg, t.args[i]));
    const [variable, term] = s.symbol ? [t, s] : [s, t];
    if (occurs(variable, term)) return false;
    unifier.set(variable, term);
    return true;
  };
  return solve(a, b) ? unifier : undefined;
}

/** Whether one substitution takes the literals of `general` to different literals of `special`. */
export function subsumes(general: readonly Literal[], special: readonly Literal[]): boolean {
  if (general.length > special.length) return false;
  const bindings: Substitution = new Map();
  const trail: Node[] = [];
  const match = (pattern: Node, node: Node): boolean => {
    if (pattern.isGround) return pattern === node;
    if (pattern.symbol)
      return pattern.symbol === node.symbol && pattern.args.every((arg, i) => match(arg, node.args[i]));
    if (bindings.has(pattern)) return bindings.get(pattern) === node;
    bindings.set(pattern, node);
    trail.push(pattern);
    return pattern.sort === node.sort;
  };
  /** Tries each way to match the two, and goes on with `rest`. Leaves no binding behind. */
  const fits = (pattern: Literal, { positive, atom }: Literal, rest: () => boolean): boolean => {
    if (pattern.positive !== positive || pattern.atom.symbol !== atom.symbol) return false;
    const depth = trail.length;
    return (isEquation(pattern) ? [atom.args, atom.args.toReversed()] : [atom.args]).some((args) => {
      const succeeds = pattern.atom.args.every((arg, i) => match(arg, args[i])) && rest();
      for (const variable of trail.splice(depth)) bindings.delete(variable);
      return succeeds;
    });
  };
  const used = new Set<number>();
  const placesOf = (pattern: Literal): number[] =>
    [...special.keys()].filter((i) => !used.has(i) && fits(pattern, special[i], () => true));
  // The literal with the fewest places goes first, or long clauses would take exponential time.
  const embed = (open: readonly Literal[]): boolean => {
    if (open.length === 0) return true;
    let [next, places] = [0, placesOf(open[0])];
    for (let i = 1; i < open.length && places.length > 1; i++) {
      const own = placesOf(open[i]);
      if (own.length < places.length) [next, places] = [i, own];
    }
    return places.some((place) => {
      used.add(place);
      const succeeds = fits(open[next], special[place], () => embed(open.toSpliced(next, 1)));
      used.delete(place);
      return succeeds;
    });
  };
  return embed(general);
}
