// Unification and subsumption, as in a textbook.
import { isEquation, type Literal, type Node, type Substitution } from './nodes';

/** Whether the two have different symbols in one place. Most pairs fail so, and it takes no bindings to see. */
function clash(a: Node, b: Node): boolean {
  if (a === b || !a.symbol || !b.symbol) return false;
  if (a.symbol !== b.symbol || (a.isGround && b.isGround)) return true;
  for (let i = 0; i < a.args.length; i++) if (clash(a.args[i], b.args[i])) return true;
  return false;
}

/** The most general unifier, if there is one. */
export function unify(a: Node, b: Node): Substitution | undefined {
  if (clash(a, b)) return undefined;
  const unifier: Substitution = new Map();
  const resolve = (node: Node): Node => {
    const image = node.symbol ? undefined : unifier.get(node);
    return image ? resolve(image) : node;
  };
  const occurs = (variable: Node, node: Node, seen = new Set<Node>()): boolean =>
    !node.isGround &&
    seen.size < seen.add(node).size &&
    (resolve(node) === variable || resolve(node).args.some((arg) => occurs(variable, arg, seen)));
  const solve = (first: Node, second: Node): boolean => {
    const [s, t] = [resolve(first), resolve(second)];
    if (s === t) return true;
    if (s.sort !== t.sort || (s.isGround && t.isGround)) return false;
    if (s.symbol && t.symbol) return s.symbol === t.symbol && s.args.every((arg, i) => solve(arg, t.args[i]));
    const [variable, term] = s.symbol ? [t, s] : [s, t];
    if (term.symbol && !term.isGround && occurs(variable, term)) return false;
    unifier.set(variable, term);
    return true;
  };
  return solve(a, b) ? unifier : undefined;
}

/** Extends the bindings, and notes each variable that it binds on the trail. */
function match(pattern: Node, node: Node, bindings: Substitution, trail: Node[]): boolean {
  if (pattern.isGround) return pattern === node;
  if (pattern.symbol)
    return (
      pattern.symbol === node.symbol &&
      pattern.args.every((arg, i) => match(arg, node.args[i], bindings, trail))
    );
  if (bindings.has(pattern)) return bindings.get(pattern) === node;
  bindings.set(pattern, node);
  trail.push(pattern);
  return pattern.sort === node.sort;
}

/** Whether one substitution takes each pattern to its node. */
export function generalises(patterns: readonly Node[], nodes: readonly Node[]): boolean {
  const bindings: Substitution = new Map();
  return patterns.every((pattern, i) => match(pattern, nodes[i], bindings, []));
}

/** Whether one substitution takes the literals of `general` to different literals of `special`. */
export function subsumes(general: readonly Literal[], special: readonly Literal[]): boolean {
  if (general.length > special.length) return false;
  if (general.every(({ positive, atom }, i) => atom === special[i].atom && positive === special[i].positive))
    return true;
  const bindings: Substitution = new Map();
  const trail: Node[] = [];
  /** Tries each way to match the two, and goes on with `rest`. Leaves no binding behind. */
  const fits = (pattern: Literal, { positive, atom }: Literal, rest: () => boolean): boolean => {
    if (pattern.positive !== positive || pattern.atom.symbol !== atom.symbol) return false;
    const depth = trail.length;
    return (isEquation(pattern) ? [atom.args, atom.args.toReversed()] : [atom.args]).some((args) => {
      const succeeds = pattern.atom.args.every((arg, i) => match(arg, args[i], bindings, trail)) && rest();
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
