// What the page and its workers say to each other. All of it is plain data.
import type { Place } from '../formats/error';
import type { Status } from '../formats/szs';

export type Request = { readonly kind: 'read' | 'solve'; readonly text: string } | { readonly kind: 'next' };

export interface Fault {
  readonly reason: string;
  readonly place?: Place;
}

export interface Views {
  /** Markup in which every name is text already. */
  readonly picture: string;
  readonly tables: string;
  readonly text: string;
  /** The picture as a file. */
  readonly svg: string;
}

export type Reply =
  | { readonly kind: 'read'; readonly fault?: Fault }
  | { readonly kind: 'activity'; readonly text: string }
  | { readonly kind: 'model'; readonly status: Status; readonly views: Views }
  /** There is no model, or no further one. */
  | { readonly kind: 'end'; readonly status: Status; readonly reason?: string };

declare global {
  /** The build fills these in: the worker's code, and the samples' files by their paths. */
  const WORKER_SOURCE: string;
  const SAMPLE_FILES: Readonly<Record<string, string>>;
}
