// One page with no outside resources: totals, plots, breakdowns and every problem.

import { append, sum } from '../../base/collections';
import { Markup, markup } from '../../formats/markup';
import { problemName } from '../../formats/szs';
import { isFailure, isSolved, isWrong, type Row } from '../row';
import { type Run, settingsOf } from '../runs';
import { cactusPlot, colourOf, scatterPlot } from './plots';
import { makeTableInteractive } from './script';

const STYLE = `
:root { color-scheme: light dark; --line: #8884; }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 72rem; margin: 2rem auto; padding: 0 1rem; }
h2 { margin-top: 2.2rem; font-size: 1.15rem; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .7rem; border-bottom: 1px solid var(--line); text-align: left; }
th button { all: unset; cursor: pointer; }
th button:focus-visible { outline: 2px solid; }
th[aria-sort=ascending]::after { content: ' \\25b2'; }
th[aria-sort=descending]::after { content: ' \\25bc'; }
input, select { font: inherit; margin-right: .6rem; }
svg { max-width: 100%; font-size: 12px; fill: currentColor; }
.wide { overflow-x: auto; }
.columns { display: flex; flex-wrap: wrap; gap: 0 3rem; align-items: flex-start; }
.swatch { display: inline-block; width: .8em; height: .8em; margin-right: .4em; border-radius: 50%; }
.grid { stroke: var(--line); }
.diagonal { stroke: #888; stroke-dasharray: 4; }
.dot { fill: ${colourOf(0)}; opacity: .55; }
td.unsolved { opacity: .6; }
td.wrong { background: #d55e0055; font-weight: bold; }
.bar { min-width: 5rem; background: linear-gradient(to right, color-mix(in srgb, var(--colour) 35%, transparent) var(--part), transparent 0); }
`;

/** Beyond any time, so that unsolved problems sort last. */
const UNSOLVED_ORDER = 1e9;

/** A problem with its row in each run that has one. */
interface Line {
  readonly problem: string;
  readonly rows: readonly (Row | undefined)[];
  readonly any: Row;
}

const solvedIn = (row: Row | undefined): boolean => row !== undefined && isSolved(row);

export function writeReport(runs: readonly Run[]): string {
  const firstRows = new Map(runs.toReversed().flatMap(({ rows }) => [...rows]));
  const lines = [...firstRows]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([problem, any]): Line => ({ problem, any, rows: runs.map(({ rows }) => rows.get(problem)) }));
  const scatters = runs.slice(1).map((run) => scatterPlot(runs[0], run));
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>finitude report</title>
<style>${new Markup(STYLE)}</style>
<h1>Results on ${lines.length} problems</h1>
${totals(runs, lines)}
<h2>Problems solved by time</h2>
${cactusPlot(runs)}
${scatters.length > 0 ? markup`<h2>Problem by problem</h2><p>Below the diagonal, ${runs[0].label} is quicker. "none" is unsolved.</p><div class="columns">${scatters}</div>` : ''}
<div class="columns">${breakdown('rating', runs, lines, ratingBand)}${breakdown('domain', runs, lines, domain)}</div>
<h2>All problems</h2>
<p><input id="search" type="search" placeholder="Filter by name or status" aria-label="Filter"><select id="kind" aria-label="Show">
<option value="">all</option><option value="unsolved">unsolved in some run</option><option value="differs">solved in only some runs</option><option value="wrong">wrong answers</option>
</select><span id="count"></span></p>
${problemTable(runs, lines)}
<script>(${new Markup(String(makeTableInteractive))})()</script>
</html>
`.text;
}

function totals(runs: readonly Run[], lines: readonly Line[]): Markup {
  const body = runs.map((run, i) => {
    const rows = [...run.rows.values()];
    const solved = rows.filter(isSolved);
    const wrong = rows.filter(isWrong).length;
    const alone = lines.filter((line) =>
      line.rows.every((row, other) => solvedIn(row) === (other === i)),
    ).length;
    return markup`<tr><td><span class="swatch" style="background:${colourOf(i)}"></span>${run.label}<td>${solved.length} of ${rows.length}<td>${alone}
<td class="${wrong > 0 ? 'wrong' : ''}">${wrong}<td>${rows.filter(isFailure).length}<td>${sum(solved.map((row) => row.wallSeconds)).toFixed(1)}<td>${settingsOf(run)}`;
  });
  return markup`<div class="wide"><table id="totals"><tr><th>Run<th>Solved<th>By it alone<th>Wrong<th>Errors<th>Seconds on solved<th>Settings${body}</table></div>`;
}

/** TPTP names begin with their domain. */
function domain({ any }: Line): string {
  return /^([A-Z]{3})\d{3}/.exec(problemName(any.problem))?.[1] ?? 'other';
}

function ratingBand({ any: { rating } }: Line): string {
  if (typeof rating !== 'number') return 'unrated';
  if (rating === 0 || rating >= 1) return rating.toFixed(2);
  const top = Math.ceil(rating * 4) / 4;
  return `${(top - 0.24).toFixed(2)} to ${Math.min(top, 0.99).toFixed(2)}`;
}

function breakdown(
  title: string,
  runs: readonly Run[],
  lines: readonly Line[],
  groupOf: (line: Line) => string,
): Markup {
  const groups = new Map<string, Line[]>();
  for (const line of lines) append(groups, groupOf(line), line);
  const body = [...groups]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([group, members]) => {
      const cells = runs.map((_, i) => {
        const solved = members.filter(({ rows }) => solvedIn(rows[i])).length;
        return markup`<td class="bar" style="--colour:${colourOf(i)};--part:${Math.round((100 * solved) / members.length)}%">${solved}`;
      });
      return markup`<tr><td>${group}<td>${members.length}${cells}`;
    });
  return markup`<section class="wide"><h2>Solved by ${title}</h2><table id="by-${title}"><tr><th>${title}<th>problems${runs.map(({ label }) => markup`<th>${label}`)}${body}</table></section>`;
}

function problemTable(runs: readonly Run[], lines: readonly Line[]): Markup {
  const cell = (row: Row | undefined): Markup => {
    if (!row) return markup`<td data-order="${2 * UNSOLVED_ORDER}">`;
    const sizes = Object.values(row.sizes ?? {}).join(', ');
    const details = [row.engine, sizes && `size ${sizes}`, row.message].filter(Boolean).join('; ');
    const style = isWrong(row) ? 'wrong' : isSolved(row) ? '' : 'unsolved';
    return markup`<td class="${style}" title="${details}" data-order="${isSolved(row) ? row.wallSeconds : UNSOLVED_ORDER}">${row.status}, ${row.wallSeconds.toFixed(2)} s`;
  };
  const body = lines.map(({ problem, rows, any }) => {
    const present = rows.filter((row) => row !== undefined);
    const unsolved = !present.every(isSolved);
    const kinds = [
      unsolved && 'unsolved',
      unsolved && present.some(isSolved) && 'differs',
      present.some(isWrong) && 'wrong',
    ];
    return markup`<tr class="${kinds.filter(Boolean).join(' ')}"><td>${problem}<td>${any.expected ?? ''}<td data-order="${any.rating ?? -1}">${any.rating ?? ''}${rows.map(cell)}\n`;
  });
  const headers = ['Problem', 'Header', 'Rating', ...runs.map(({ label }) => label)].map(
    (title) => markup`<th><button type="button">${title}</button>`,
  );
  return markup`<div class="wide"><table id="problems"><thead><tr>${headers}<tbody>${body}</table></div>`;
}
