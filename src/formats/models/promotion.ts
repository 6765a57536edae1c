// Promotion functions: a sort is given as the image of a domain type, by `! [X] : ? [D] : X = up(D)`.
// Each is taken to keep the order of the elements. The file's formulas are evaluated afterwards as written.
import { type Formula, foldFormula, withParts } from '../../logic/formula';
import { addSymbol, type Signature, type SortId, type Sym } from '../../logic/signature';
import { constant, foldTerm, isVariable, type Term } from '../../logic/term';
import { alternativesOf } from './domains';
import type { Conjunct } from './interpret';

/** For each promotion function, the element that it makes of each element of the domain type. */
export type Promotions = ReadonlyMap<Sym, ReadonlyMap<Sym, Sym>>;

/** Adds to `domains` each sort that has no domain but is the image of one, with new constants as elements. */
export function promote(
  signature: Signature,
  conjuncts: readonly Conjunct[],
  domains: Map<SortId, Sym[]>,
): Promotions {
  const candidates = conjuncts.flatMap(({ formula }) => asSurjection(formula) ?? []);
  const promotions = new Map<Sym, Map<Sym, Sym>>();
  for (;;) {
    const up = candidates.find(({ args, result }) => domains.has(args[0]) && !domains.has(result));
    if (!up) return promotions;
    const images = new Map(
      domains
        .get(up.args[0])
        ?.map((element) => [element, addSymbol(signature, `${up.name}(${element.name})`, [], up.result)]),
    );
    promotions.set(up, images);
    domains.set(up.result, [...images.values()]);
  }
}

/** The function of `? [D] : X = up(D)`, or of `X = up(a) | X = up(b) | ...`. */
function asSurjection(formula: Formula): Sym | undefined {
  const [image] = alternativesOf(formula.kind === 'exists' ? formula.body : formula) ?? [];
  if (image?.args.length !== 1) return undefined;
  const [source] = image.args;
  const isBound = formula.kind === 'exists' && isVariable(source) && formula.variables.includes(source);
  return isBound || !isVariable(source) ? image.symbol : undefined;
}

/** The conjunct with promoted elements as elements, and promoted variables as variables of the image. */
export function withoutPromotions({ formula, variables }: Conjunct, promotions: Promotions): Conjunct {
  const promoted = [...variables];
  const strip = (term: Term): Term =>
    foldTerm<Term>(
      term,
      (variable) => variable,
      ({ symbol }, stripped) => {
        const images = promotions.get(symbol);
        const [arg] = stripped;
        if (!images) return { symbol, args: stripped };
        if (isVariable(arg)) {
          promoted[arg] = { ...variables[arg], sort: symbol.result };
          return arg;
        }
        const image = images.get(arg.symbol);
        return image ? constant(image) : { symbol, args: stripped };
      },
    );
  // `$true` and `$false` are known by identity, so they are not copied.
  const result = foldFormula<Formula>(formula, (part, parts) => {
    if (part.kind === 'atom')
      return { kind: 'atom', atom: { ...part.atom, args: part.atom.args.map(strip) } };
    return parts.length === 0 ? part : withParts(part, parts);
  });
  return { formula: result, variables: promoted };
}
