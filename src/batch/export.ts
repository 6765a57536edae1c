import { stringify } from 'csv-stringify/sync';
import { sum } from '../base/collections';
import { type Markup, markup } from '../formats/markup';
import { describeOptions, isFailure, isSolved, isWrong, type Row } from './row';

const COLUMNS = [
  ...['problem', 'status', 'expected', 'rating', 'wallSeconds', 'cpuSeconds', 'peakMemoryMb'],
  ...['sizes', 'engine', 'message', 'solver', 'solverVersion', 'options'],
];

/** A name that a spreadsheet would run as a formula gets an apostrophe before it. */
export function toCsv(rows: readonly Row[]): string {
  const records = rows.map((row) => ({
    ...row,
    sizes: Object.entries(row.sizes ?? {})
      .map(([sort, size]) => `${sort}=${size}`)
      .join(' '),
    options: describeOptions(row),
  }));
  return stringify(records, {
    header: true,
    columns: COLUMNS,
    escape_formulas: true,
    record_delimiter: 'windows',
    quoted_match: /[\r\n]/,
  });
}

/** A wrong answer is a failure, an error status is an error, and any other unsolved problem is skipped. */
export function toJunit(rows: readonly Row[]): string {
  const verdict = (row: Row): Markup | string => {
    const message = row.message ? `${row.status}: ${row.message}` : row.status;
    if (isWrong(row))
      return markup`<failure message="${row.status}, but the header says ${row.expected ?? ''}"/>`;
    if (isFailure(row)) return markup`<error message="${message}"/>`;
    return isSolved(row) ? '' : markup`<skipped message="${message}"/>`;
  };
  const [failures, errors, solved] = [isWrong, isFailure, isSolved].map((holds) => rows.filter(holds).length);
  const time = sum(rows.map((row) => row.wallSeconds)).toFixed(3);
  const cases = rows.map(
    (row) =>
      markup`<testcase classname="${row.solver}" name="${row.problem}" time="${row.wallSeconds}">${verdict(row)}</testcase>\n`,
  );
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
<testsuite name="finitude" tests="${rows.length}" failures="${failures}" errors="${errors}" skipped="${rows.length - failures - errors - solved}" time="${time}">
${cases}</testsuite>
</testsuites>
`.text;
}
