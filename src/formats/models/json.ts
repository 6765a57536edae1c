// The JSON model format; docs/models.md describes it.
import { forEachTuple, product } from '../../logic/model';
import { BOOLEAN } from '../../logic/signature';
import { FinitudeError, messageOf } from '../error';
import { writeCall } from '../tptp/writer';
import type { ModelView } from './view';

const FORMAT = 'finitude-model';
const VERSION = 1;

interface JsonSymbol {
  readonly name: string;
  readonly arguments: readonly string[];
  readonly result: string;
  readonly values?: readonly (number | boolean)[];
  readonly formulas?: readonly string[];
}

interface JsonModel {
  readonly format: string;
  readonly version: number;
  readonly sorts: readonly { readonly name: string; readonly elements: readonly string[] }[];
  readonly symbols: readonly JsonSymbol[];
}

const MAX_CELLS_AS_VALUES = 65_536;

export function writeJson(view: ModelView): string {
  const { sorts } = view.problem.signature;
  const symbols = view.symbols.map((symbol): JsonSymbol => {
    const formulas = view.formulas(symbol, MAX_CELLS_AS_VALUES);
    const isPredicate = symbol.result === BOOLEAN;
    return {
      name: symbol.name,
      arguments: symbol.args.map((sort) => sorts[sort]),
      result: isPredicate ? '$o' : sorts[symbol.result],
      ...(formulas
        ? { formulas }
        : { values: Array.from(view.list(symbol).values, (value) => (isPredicate ? value === 1 : value)) }),
    };
  });
  const model: JsonModel = {
    format: FORMAT,
    version: VERSION,
    sorts: sorts.map((name, sort) => ({ name, elements: view.elements[sort] })),
    symbols,
  };
  return `${JSON.stringify(model)}\n`;
}

/** The same model in TPTP, whose reader then does all the checking. */
export function jsonToTptp(text: string, path: string): string {
  try {
    const model: JsonModel = JSON.parse(
      text.replace(/^%.*$/gm, '').replace(/("(?:[^"\\]|\\.)*")|\u00a0/g, '$1'),
    );
    if (model.format !== FORMAT) throw new Error(`its "format" is not "${FORMAT}"`);
    if (model.version !== VERSION)
      throw new Error(`it has version ${model.version}, and this finitude reads version ${VERSION}`);
    const domains = new Map(model.sorts.map(({ name, elements }) => [name, elements]));
    const declarations = model.sorts.flatMap(({ name, elements }) =>
      elements
        .filter((element) => !element.startsWith('"'))
        .map((element) => `tff(element, type, ${element}: ${name}).\n`),
    );
    const formulas = [
      ...model.sorts.map(
        ({ name, elements }) =>
          `! [X: ${name}] : ( ${elements.map((element) => `X = ${element}`).join(' | ')} )`,
      ),
      ...model.symbols.flatMap((symbol) => symbol.formulas ?? cellsOf(symbol, domains)),
    ];
    return (
      declarations.join('') + formulas.map((formula) => `tff(model, interpretation, ${formula}).\n`).join('')
    );
  } catch (error) {
    throw new FinitudeError('InputError', `${path} is no JSON model: ${messageOf(error)}`);
  }
}

function cellsOf(
  { name, arguments: sorts, result, values = [] }: JsonSymbol,
  domains: ReadonlyMap<string, readonly string[]>,
): string[] {
  const args = sorts.map((sort) => domains.get(sort) ?? []);
  const extents = args.map((elements) => elements.length);
  if (values.length !== product(extents))
    throw new Error(`${name} needs ${product(extents)} values, but has ${values.length}`);
  const cells: string[] = [];
  forEachTuple(extents, (tuple, index) => {
    const cell = writeCall(
      name,
      tuple.map((element, i) => args[i][element]),
    );
    const value = values[index];
    const element = typeof value === 'number' ? domains.get(result)?.[value] : undefined;
    if (typeof value !== 'boolean' && element === undefined)
      throw new Error(`${value} is no value for ${cell}`);
    cells.push(element === undefined ? `${value ? '' : '~ '}${cell}` : `${cell} = ${element}`);
  });
  return cells;
}
