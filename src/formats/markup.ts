import { oneLine } from './szs';

/** HTML, SVG or XML that is safe to insert as it is. */
export class Markup {
  constructor(readonly text: string) {}
}

type Insertion = Markup | string | number | readonly Insertion[];

function render(value: Insertion): string {
  if (value instanceof Markup) return value.text;
  if (typeof value === 'object' && Array.isArray(value)) return value.map(render).join('');
  // XML has no way to write control characters or these two.
  return oneLine(String(value))
    .replace(/[\ufffe\uffff]/g, '?')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template in which everything inserted stays text, unless it is markup itself. */
export function markup(parts: TemplateStringsArray, ...values: readonly Insertion[]): Markup {
  return new Markup(parts.map((part, i) => (i === 0 ? part : render(values[i - 1]) + part)).join(''));
}
