// Colours and measures. No colour carries anything that the text on it does not.
import { scaleLinear } from 'd3-scale';
import { type Markup, markup } from '../formats/markup';

export const INK = '#1c1c1c';
export const FAINT = '#5f6368';
export const PAPER = '#ffffff';
export const FONT = 'Helvetica, Arial, sans-serif';
export const FONT_SIZE = 13;
export const LINE_HEIGHT = 17;

/** Paul Tol's light scheme, which is distinct for the colour-blind and takes black text. */
const DISTINCT = [
  '#99DDFF',
  '#EEDD88',
  '#FFAABB',
  '#44BB99',
  '#77AADD',
  '#EE8866',
  '#BBCC33',
  '#DDDDDD',
  '#AAAA00',
];
/** From blue to yellow and ever lighter, so that it keeps its order without red or green. */
const RAMP = scaleLinear([0, 0.5, 1], ['#7f9fdc', '#8fd3c7', '#fdf3a7']);
const MAX_LABEL = 40;

export function valueColour(value: number, count: number): string {
  return count <= DISTINCT.length ? DISTINCT[value] : RAMP(value / (count - 1));
}

export function sortColour(sort: number): string {
  return DISTINCT[sort % DISTINCT.length];
}

/** A guess on the generous side, as no font is at hand. */
export function textWidth(text: string): number {
  const ems = (character: string): number =>
    /[\u1100-\u{10ffff}mwMW@]/u.test(character)
      ? 1
      : /[A-Z]/.test(character)
        ? 0.72
        : /[ ,.:;'|()il]/.test(character)
          ? 0.32
          : 0.58;
  return Math.ceil(FONT_SIZE * [...text].reduce((total, character) => total + ems(character), 0));
}

export function shortened(text: string): string {
  const characters = [...text];
  return characters.length > MAX_LABEL ? `${characters.slice(0, MAX_LABEL - 1).join('')}…` : text;
}

export function rounded(number: number): number {
  return Math.round(number * 10) / 10;
}

interface TextStyle {
  readonly anchor?: 'start' | 'middle' | 'end';
  readonly isBold?: boolean;
  readonly colour?: string;
}

/** `y` is the middle of the line. */
export function text(
  x: number,
  y: number,
  content: string,
  { anchor = 'middle', isBold, colour = INK }: TextStyle = {},
): Markup {
  const weight = isBold ? markup` font-weight="bold"` : '';
  return markup`<text x="${rounded(x)}" y="${rounded(y + 0.35 * FONT_SIZE)}" text-anchor="${anchor}" fill="${colour}"${weight}>${content}</text>`;
}

/** Part of a picture, with its top left corner at the origin. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly body: Markup;
}

export interface Figure extends Drawing {
  readonly caption: string;
}
