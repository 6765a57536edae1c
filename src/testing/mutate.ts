// Damaged copies of a file.
import fc from 'fast-check';

const PIECES = [
  ...'( ) [ ] { } , . : \' " \\ % /* */ ~ & | = != => <=> ! ? - * + < > $ $$ ` # 0 1 7 -1 1e9 99999999999999999999 X x'.split(
    ' ',
  ),
  ...'$true $o $i $tType $distinct $ite $let := ; Bool let _ as all exists end_of_list. constructor __proto__ null ∀ ’ \u2028 \ufeff \0'.split(
    ' ',
  ),
  ...['\n', '\r', ' ', "include('x').", 'op(1, prefix, a).', 'set(arithmetic).'],
];

const TOKEN = /\s+|[\w$]+|[^\w\s]/g;

/** Each edit is a kind, a place and a second number. Most work on tokens, so that the reader gets far. */
function edited(text: string, [kind, place, other]: readonly number[]): string {
  const tokens = text.match(TOKEN) ?? [''];
  const at = place % tokens.length;
  const alike = tokens.filter((token) => /^\w/.test(token) === /^\w/.test(tokens[at]));
  const edits = [
    () => tokens.toSpliced(at, 1),
    () => tokens.toSpliced(at, 0, PIECES[other % PIECES.length]),
    () => tokens.with(at, PIECES[other % PIECES.length]),
    () => tokens.with(at, alike[other % alike.length]),
    () => tokens.with(at, alike[other % alike.length]),
    () => tokens.toSpliced(at, other % 30),
    () => tokens.toSpliced(other % tokens.length, 0, ...tokens.slice(at, at + (other % 30))),
    () => [
      text
        .split('\n')
        .toSpliced(place % text.split('\n').length, 1)
        .join('\n'),
    ],
    () => [text.slice(0, place % (text.length + 1))],
  ];
  return edits[kind % edits.length]().join('');
}

export function mutations(
  originals: readonly string[],
): fc.Arbitrary<{ original: number; text: Uint8Array }> {
  const number = fc.noBias(fc.nat(100_000));
  const edits = fc.array(fc.tuple(number, number, number), { minLength: 1, maxLength: 3 });
  return fc
    .tuple(fc.noBias(fc.nat(originals.length - 1)), edits, number, number)
    .map(([original, own, place, byte]) => {
      const text = Buffer.from(own.reduce(edited, originals[original]));
      if (byte % 20 === 1) text[place % text.length] = byte >> 5;
      return { original, text };
    });
}
