// Vampire up to 4.7 prints models that are not quite TPTP. This makes them so, on the same lines.
import { spell, unspell } from '../../logic/names';

const QUOTED = String.raw`'(?:[^'\\\n]|\\.)*'`;
const OBJECT = String.raw`"(?:[^"\\\n]|\\.)*"`;
/** Elements are named after their sort without quoting: `fmb_$i_1`, `fmb_'a b'_1`. */
const TOKENS = new RegExp(
  String.raw`%.*|/\*[^]*?\*/|\bfmb_(?:\$\w+|(${QUOTED})(_\d+))|${QUOTED}|${OBJECT}`,
  'g',
);
const RECORD_ENDS = new RegExp(String.raw`${QUOTED}|${OBJECT}|\)\s*\.`, 'g');
const HEAD = new RegExp(String.raw`^\s*(?:tff|fof)\s*\((?:${QUOTED}|${OBJECT}|[^,'"])*,\s*(type|axiom)\s*,`);

const BUILT_IN_SORT = /^\s*\$\w+\s*:\s*\$tType\s*\)/;
const BOOLEAN_ELEMENT = /^\s*(fmb_bool_\d+|\$true|\$false)\s*:\s*\$o\s*\)/;
const BOOLEAN_DOMAIN = /^\s*!\s*\[\s*X\s*:\s*\$o\s*\]\s*:\s*\((\s*\|?\s*X\s*=\s*[\w$]+)+\s*\)\s*\)\s*\.$/;
const BOOLEANS_DIFFER =
  /^(\s*&?\s*(fmb_bool_\d+|\$true|\$false)\s*!=\s*(fmb_bool_\d+|\$true|\$false))+\s*\)\s*\.$/;
/** What is left of a table whose cells are all comments that say "undefined in model". */
const EMPTY = /^\s*\)\s*\.$/;

function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

export function repairVampire(original: string): string {
  if (!/\(\s*'?finite_domain(?!_\d)/.test(original)) return original;
  const text = original.replace(TOKENS, (token, sort?: string, suffix?: string) => {
    if (token.startsWith('fmb_')) return spell(sort ? `fmb_${unspell(sort)}${suffix}` : token);
    return /^[%/]/.test(token) ? blank(token) : token;
  });
  const records: string[] = [];
  let start = 0;
  for (const { 0: token, index } of text.matchAll(RECORD_ENDS)) {
    if (!token.startsWith(')')) continue;
    records.push(repairRecord(text.slice(start, index + token.length)));
    start = index + token.length;
  }
  return records.join('') + text.slice(start);
}

function repairRecord(record: string): string {
  const head = HEAD.exec(record);
  if (!head) return record;
  const body = record.slice(head[0].length);
  // No first-order problem has terms of type $o, so the Boolean domain says nothing about it.
  const idle =
    head[1] === 'type' ? [BUILT_IN_SORT, BOOLEAN_ELEMENT] : [BOOLEAN_DOMAIN, BOOLEANS_DIFFER, EMPTY];
  if (idle.some((pattern) => pattern.test(body))) return blank(record);
  // If the first cell is a comment, the next may still have its connective.
  return head[0] + body.replace(/^(\s*)&/, '$1 ');
}
