// The `raw` layout: bare numbers under comments that name the symbols.
import { before, type Layout, type ListedTable, SIZE_COMMENT, wordsOf } from './listing';

const ENTRY = /%\s*(Function|Relation)\s+(.+?)\s+\/\s+(\d+)\s*:([^%]*)/g;

export const readRaw: Layout = (text) => {
  const start = SIZE_COMMENT.exec(text);
  if (!start) return undefined;
  const body = before(text.slice(start.index + start[0].length), SIZE_COMMENT);
  const tables = [...body.matchAll(ENTRY)].map(
    ([, kind, name, arity, values]): ListedTable => ({
      kind: kind.toLowerCase(),
      name,
      arity: Number(arity),
      values: wordsOf(values),
    }),
  );
  return tables.length > 0 ? { size: Number(start[1]), tables } : undefined;
};
