// Writes the JSON model format; docs/models.md describes it.
import { BOOLEAN } from '../../logic/signature';
import type { ModelView } from './view';

export const JSON_FORMAT = 'finitude-model';
export const JSON_VERSION = 1;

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
    format: JSON_FORMAT,
    version: JSON_VERSION,
    sorts: sorts.map((name, sort) => ({ name, elements: view.elements[sort] })),
    symbols,
  };
  return `${JSON.stringify(model)}\n`;
}
