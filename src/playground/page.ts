// The playground's page: its controls, and what they show.
import { claimOf } from '../formats/szs';
import { createEditor } from './editor';
import type { Reply, Views } from './messages';
import { VERDICTS } from './verdicts';
import { Reader, Searcher } from './workers';

const FIRST_SAMPLE = 'modular-lattice.p';
/** Laying out more would freeze the page. */
const MAX_SHOWN_CHARACTERS = 200_000;
const CLOCK_MS = 100;

function element<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

const button = element<HTMLButtonElement>;
const samples = element<HTMLSelectElement>('samples');
const reader = new Reader();
const editor = createEditor(element('editor'), (text) => reader.faultIn(text));
const searcher = new Searcher(receive);
let views: Views | undefined;
let modelCount = 0;
let activity = '';
let clock: ReturnType<typeof setInterval> | undefined;

function say(status: string, meaning = '', detail = ''): void {
  element('status').textContent = status;
  element('meaning').textContent = meaning;
  element('detail').textContent = detail;
}

/** `paused`: a model is shown, and the search can go on to the next. */
function enter(state: 'idle' | 'running' | 'paused'): void {
  const focused = document.activeElement;
  button('stop').disabled = state !== 'running';
  button('next').disabled = !views || state === 'idle';
  button('next').ariaBusy = String(state === 'running');
  if (focused instanceof HTMLButtonElement && focused.disabled) button('run').focus();
  clearInterval(clock);
  clock = undefined;
  element('activity').textContent = activity = '';
  if (state === 'idle') searcher.stop();
  if (state !== 'running') return;
  const started = performance.now();
  clock = setInterval(() => {
    element('activity').textContent = `${((performance.now() - started) / 1000).toFixed(1)} s  ${activity}`;
  }, CLOCK_MS);
}

function showViews(next: Views | undefined): void {
  const cut = (text = ''): string =>
    text.length > MAX_SHOWN_CHARACTERS
      ? `${text.slice(0, MAX_SHOWN_CHARACTERS)}\n… The download has all of it.`
      : text;
  views = next;
  element('model').hidden = !next;
  element('picture').innerHTML = next?.picture ?? '';
  element('tables').textContent = cut(next?.tables);
  element('text').textContent = cut(next?.text);
}

function receive(reply: Reply): void {
  if (reply.kind === 'activity') activity = reply.text;
  if (reply.kind === 'model') {
    showViews(reply.views);
    say(reply.status, ++modelCount > 1 ? `Model ${modelCount}.` : VERDICTS[reply.status]);
    enter('paused');
  }
  if (reply.kind !== 'end') return;
  const hasListedAll = views && (claimOf(reply.status) || reply.status === 'GaveUp');
  if (hasListedAll)
    element('meaning').textContent = 'There is no other model of these sizes, up to isomorphism.';
  else say(reply.status, VERDICTS[reply.status], reply.reason);
  enter('idle');
}

function run(): void {
  modelCount = 0;
  showViews(undefined);
  say('Searching');
  enter('running');
  searcher.solve(editor.state.doc.toString());
}

function next(): void {
  if (clock) return;
  enter('running');
  searcher.next();
}

function stop(): void {
  if (!clock) return;
  say('Stopped', activity);
  enter('idle');
}

function load(text: string): void {
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text } });
  showViews(undefined);
  say('Ready', 'Run looks for a model of the axioms, or a counterexample to the conjecture.');
  enter('idle');
}

/** The problem of a link is only put into the editor. */
function openLink(): void {
  const shared = new URLSearchParams(location.hash.slice(1)).get('problem');
  samples.value = shared === null ? FIRST_SAMPLE : '';
  load(shared ?? SAMPLE_FILES[FIRST_SAMPLE]);
}

async function share(): Promise<void> {
  history.replaceState(null, '', `#${new URLSearchParams({ problem: editor.state.doc.toString() })}`);
  const isCopied = await navigator.clipboard?.writeText(location.href).then(
    () => true,
    () => false,
  );
  element('detail').textContent =
    `The address of this page now holds the problem${isCopied ? ', and is copied' : ''}.`;
}

function chosenView(): string {
  return document.querySelector<HTMLInputElement>('[name=view]:checked')?.value ?? 'picture';
}

function download(): void {
  const files: Record<string, [string, string | undefined]> = {
    picture: ['model.svg', views?.svg],
    tables: ['model.txt', views?.tables],
    text: ['model.p', views?.text],
  };
  const [name, content = ''] = files[chosenView()];
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href));
}

for (const path of Object.keys(SAMPLE_FILES)) if (!path.endsWith('.ax')) samples.add(new Option(path, path));
samples.onchange = () => samples.value && load(SAMPLE_FILES[samples.value]);
for (const [id, action] of Object.entries({ run, stop, next, share, download })) button(id).onclick = action;
element('views').onchange = () => {
  for (const id of ['picture', 'tables', 'text']) element(id).hidden = id !== chosenView();
};
addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
  if (key === 'Enter' && (ctrlKey || metaKey)) run();
  if (key === 'Escape') stop();
});
addEventListener('hashchange', openLink);
openLink();
