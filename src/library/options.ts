// Reads the options argument of a function of the library.
import { closest } from '../base/spelling';
import { optionsAcceptedBy, type Settings, settle, type Unchecked } from '../search/settings';
import { demand } from './arguments';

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
