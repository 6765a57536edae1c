import { scaleLinear, scaleLog } from 'd3-scale';
import { largest } from '../../base/collections';
import { type Markup, markup } from '../../formats/markup';
import { isSolved, type Row } from '../row';
import type { Run } from '../runs';

/** The Okabe-Ito palette, which readers with colour blindness can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#777777'];
const [HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [400, 62, 24, 16, 48];
const SHORTEST_SECONDS = 0.01;
/** Unsolved problems are drawn this many times beyond the longest time. */
const UNSOLVED_FACTOR = 2.2;

export function colourOf(index: number): string {
  return COLOURS[index % COLOURS.length];
}

interface Axis {
  readonly title: string;
  readonly ticks: readonly { readonly at: number; readonly label: string }[];
}

function declarations(name: string, width: number, x: Axis, y: Axis, content: readonly Markup[]): Markup {
  const [right, bottom] = [width - RIGHT, HEIGHT - BOTTOM];
  return markup`<svg role="img" aria-label="${name}" viewBox="0 0 ${width} ${HEIGHT}" width="${width}">
${x.ticks.map(({ at, label }) => markup`<path class="grid" d="M${at} ${TOP}V${bottom}"/><text x="${at}" y="${bottom + 16}" text-anchor="middle">${label}</text>`)}
${y.ticks.map(({ at, label }) => markup`<path class="grid" d="M${LEFT} ${at}H${right}"/><text x="${LEFT - 6}" y="${at + 4}" text-anchor="end">${label}</text>`)}
<text x="${(LEFT + right) / 2}" y="${HEIGHT - 8}" text-anchor="middle">${x.title}</text>
<text transform="translate(14 ${(TOP + bottom) / 2}) rotate(-90)" text-anchor="middle">${y.title}</text>
${content}</svg>`;
}

const rounded = (value: number): number => Math.round(value * 10) / 10;

function longestTime(runs: readonly Run[]): number {
  return largest(
    runs.flatMap(({ rows }) => [...rows.values()].map((row) => row.wallSeconds)),
    1,
  );
}

function timeScale(
  longest: number,
  end: number,
  range: readonly number[],
): { place(seconds: number): number; ticks: Axis['ticks'] } {
  const scale = scaleLog([SHORTEST_SECONDS, end], range).clamp(true);
  const place = (seconds: number): number => rounded(scale(Math.max(SHORTEST_SECONDS, seconds)));
  const powers = scale.ticks().filter((tick) => tick <= longest && /^1e/.test(tick.toExponential(0)));
  return { place, ticks: powers.map((tick) => ({ at: place(tick), label: String(tick) })) };
}

/** For each run, how long its k-th quickest solved problem took. */
export function cactusPlot(runs: readonly Run[]): Markup {
  const width = 720;
  const times = runs.map(({ rows }) =>
    [...rows.values()]
      .filter(isSolved)
      .map((row) => row.wallSeconds)
      .sort((a, b) => a - b),
  );
  const x = scaleLinear(
    [
      0,
      largest(
        times.map(({ length }) => length),
        1,
      ),
    ],
    [LEFT, width - RIGHT],
  ).nice();
  const longest = longestTime(runs);
  const y = timeScale(longest, longest, [HEIGHT - BOTTOM, TOP]);
  const curves = times.map((sorted, run) => {
    const points = sorted.map((seconds, i) => [rounded(x(i + 1)), y.place(seconds)]);
    const tip = points
      .slice(-1)
      .map(([cx, cy]) => markup`<circle cx="${cx}" cy="${cy}" r="4" fill="${colourOf(run)}"/>`);
    return markup`<g><title>${runs[run].label}: ${sorted.length} solved</title><polyline fill="none" stroke-width="2" stroke="${colourOf(run)}" points="${points.join(' ')}"/>${tip}</g>`;
  });
  const ticks = x
    .ticks()
    .filter(Number.isInteger)
    .map((tick) => ({ at: rounded(x(tick)), label: String(tick) }));
  return declarations(
    'Cactus plot',
    width,
    { title: 'problems solved', ticks },
    { title: 'seconds', ticks: y.ticks },
    curves,
  );
}

/** Each problem that both runs have and one has solved. Below the diagonal, the first is quicker. */
export function scatterPlot(first: Run, second: Run): Markup {
  const width = HEIGHT - TOP - BOTTOM + LEFT + RIGHT;
  const longest = longestTime([first, second]);
  const unsolved = longest * UNSOLVED_FACTOR;
  const x = timeScale(longest, unsolved, [LEFT, width - RIGHT]);
  const y = timeScale(longest, unsolved, [HEIGHT - BOTTOM, TOP]);
  const seconds = (row: Row): number => (isSolved(row) ? row.wallSeconds : unsolved);
  const dots = [...first.rows].flatMap(([problem, own]) => {
    const other = second.rows.get(problem);
    if (!other || (!isSolved(own) && !isSolved(other))) return [];
    return markup`<circle class="dot" cx="${x.place(seconds(other))}" cy="${y.place(seconds(own))}" r="3.5"><title>${problem}</title></circle>`;
  });
  const axis = ({ place, ticks }: typeof x, { label }: Run): Axis => ({
    title: `${label}, seconds`,
    ticks: [...ticks, { at: place(unsolved), label: 'none' }],
  });
  const diagonal = markup`<path class="diagonal" d="M${LEFT} ${HEIGHT - BOTTOM}L${width - RIGHT} ${TOP}"/>`;
  return declarations(`${first.label} against ${second.label}`, width, axis(x, second), axis(y, first), [
    diagonal,
    ...dots,
  ]);
}
