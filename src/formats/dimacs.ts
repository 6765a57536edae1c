// The DIMACS format of clauses, and the answers of SAT solvers as their competition defines them.
import { oneLine } from './szs';

const LITERALS_PER_PIECE = 1 << 16;

export function dimacsComment(text: string): string {
  return `c ${oneLine(text)}\n`;
}

/** Clauses end with 0. The text comes in pieces, as it may be too long for one string. */
export function* writeDimacs(parts: readonly Int32Array[], variables = 0): Generator<string> {
  let [largest, clauses] = [variables, 0];
  for (const literals of parts) {
    for (let i = 0; i < literals.length; i++) {
      if (literals[i] === 0) clauses++;
      else largest = Math.max(largest, Math.abs(literals[i]));
    }
  }
  yield `p cnf ${largest} ${clauses}\n`;
  for (const literals of parts) {
    for (let start = 0; start < literals.length; start += LITERALS_PER_PIECE)
      yield ` ${literals.subarray(start, start + LITERALS_PER_PIECE).join(' ')} `
        .replace(/ 0(?= )/g, ' 0\n')
        .replaceAll('\n ', '\n')
        .slice(1);
  }
}

/** The true literals, `false` for unsatisfiable, `unknown` if the solver gave up, and nothing if it does not say. */
export function readSatAnswer(output: string): number[] | false | 'unknown' | undefined {
  const claims = new Set(
    output.match(/^(s +)?(UN)?SAT(ISFIABLE)?[ \r]*$/gm)?.map((line) => !line.includes('UN')),
  );
  if (claims.size === 0 && /^([sc] +)?(UNKNOWN|INDET(ERMINATE)?)[ \r]*$/m.test(output)) return 'unknown';
  if (claims.size !== 1) return undefined;
  const lines = output.match(/^(v|-?\d)[-\d\s]*$/gm) ?? [];
  return (
    claims.has(true) &&
    lines.flatMap((line) => line.match(/-?\d+/g)?.map(Number) ?? []).filter((literal) => literal !== 0)
  );
}
