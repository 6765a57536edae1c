// Checks JSON against a schema. Only readers import this, which keeps valibot out of `solve`.
import { type BaseIssue, type GenericSchema, safeParse } from 'valibot';
import { FinitudeError } from '../error';
import { oneLine } from '../szs';

const MAX_SHOWN = 60;
const KINDS: Readonly<Record<string, string>> = {
  string: 'a string',
  number: 'a number',
  Array: 'a list',
  Object: 'an object',
  '(number | boolean)': 'a number, true or false',
};

/** Asserts rather than parses, as valibot's copy would lack keys such as a sort named `prototype`. */
export function validate<T>(schema: GenericSchema<T>, input: unknown, place: string): asserts input is T {
  const { issues } = safeParse(schema, input, { abortEarly: true });
  if (issues) throw new FinitudeError('InputError', `${place}: ${describe(issues[0])}`);
}

function describe({ path, input, expected, received }: BaseIssue<unknown>): string {
  const steps = (path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  const field = oneLine(steps.join('').replace(/^\./, '')) || 'the JSON value';
  if (input === undefined) return `${field} is missing`;
  const found = KINDS[received] ?? (typeof input === 'string' ? `the string ${received}` : received);
  return `${field} must be ${KINDS[expected ?? ''] ?? expected}, but is ${oneLine(found.slice(0, MAX_SHOWN))}`;
}
