// Reads the options argument of a function of the library.
import { optionsAcceptedBy, type Settings, settle, type Unchecked } from '../search/settings';
import { demand } from './arguments';

const MAX_TYPOS = 2;

/** A call in a loop should not flood standard error. */
const warned = new Set<string>();

/** The known options that are set. An unknown one is only warned of, as working programs may pass one. */
export function readOptions<T extends object>(caller: string, options: T, known: readonly string[]): T {
  const isRecord = typeof options === 'object' && options !== null && !Array.isArray(options);
  demand(isRecord, `the options of ${caller}`, 'an object', options);
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    const close = closest(name, known);
    const message = `${caller} ignores the unknown option ${name}${close ? `; did you mean ${close}?` : ''}`;
    if (!warned.has(message)) process.emitWarning(message, 'FinitudeWarning', 'FINITUDE_UNKNOWN_OPTION');
    warned.add(message);
  }
  return Object.fromEntries(known.map((name) => [name, Reflect.get(options, name) ?? undefined])) as T;
}

export function namesFor(caller: 'findModel' | 'enumerateModels'): string[] {
  return optionsAcceptedBy(caller).map(([name]) => name);
}

/** Its messages name the options as a program spells them. */
export function settingsFrom(options: Unchecked, cpus?: number): Settings {
  return settle(options, cpus, (name) => name);
}

function closest(name: string, known: readonly string[]): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');
  const distances = known.map((other) => editDistance(plain(name), plain(other)));
  const least = Math.min(...distances);
  return least <= Math.min(MAX_TYPOS, name.length / 2) ? known[distances.indexOf(least)] : undefined;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}
