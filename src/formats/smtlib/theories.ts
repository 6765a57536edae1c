// The theories that are not supported, known by the names that they would give meaning to.

const THEORIES: readonly [RegExp, string][] = [
  [
    /^(Int|Real|[-+*/<>]|[<>]=|-\d[\d.]*|div|mod|rem|abs|to_real|to_int|is_int|divisible|\^|exp|sin|cos)$/,
    'arithmetic',
  ],
  [/^(Array|select|store|const)$/, 'arrays'],
  [/^(BitVec|bv\w+|concat|extract|repeat|(zero|sign)_extend|rotate_(left|right)|int2bv)$/, 'bit-vectors'],
  [/^(String|RegLan|Seq|char|(str|re|seq)\..*)$/, 'strings and sequences'],
  [
    /^(Float\w+|RoundingMode|fp(\..*)?|to_fp\w*|R(N[EA]|T[PNZ])|[-+](oo|zero)|NaN)$/,
    'floating-point numbers',
  ],
  [/^(Set|Bag|Relation|(Unit)?Tuple|tuple.*|(set|bag|rel)\..*)$/, 'sets and tuples'],
  [/^(FiniteField|ff\..*)$/, 'finite fields'],
  [/^(sep(\..*)?|pto|wand)$/, 'separation logic'],
  [/^(at-(most|least)|pb(le|ge|eq))$/, 'cardinality constraints'],
  [/^(->|lambda|@)$/, 'higher-order logic'],
];

/** The feature to report for a name that the script has not declared, if it belongs to one. */
export function theoryOf(name: string): string | undefined {
  const theory = THEORIES.find(([names]) => names.test(name))?.[1];
  return theory && `${theory} (${name})`;
}
