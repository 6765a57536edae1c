const LOWER_WORD = /^[a-z][A-Za-z0-9_]*$/;

/** The one TPTP spelling of a name: `cat` for 'cat', but `'Cat'` and `'12'` keep their quotes. */
export function spell(name: string): string {
  return LOWER_WORD.test(name) ? name : `'${name.replace(/['\\]/g, '\\$&')}'`;
}

/** The name without single quotes and escapes. Distinct objects keep their double quotes. */
export function unspell(spelling: string): string {
  return spelling.startsWith("'") ? spelling.slice(1, -1).replace(/\\(.)/g, '$1') : spelling;
}
