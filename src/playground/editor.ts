// The editor, with one colouring for all input languages and errors marked in place.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, linter, lintGutter, lintKeymap } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { drawSelection, EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Fault } from './messages';

const TOKENS: readonly [RegExp, string | null][] = [
  [/^%.*/, 'comment'],
  [/^"[^"]*"|^'[^']*'(?=[(,:)])/, 'string'],
  [
    /^(fof|cnf|tff|tcf|include|formulas|list|end_of_list|assign|set|clear|op|sort|func|all|exists|forall|assert|(declare|define|check|get|set)-[a-z-]+)\b/,
    'keyword',
  ],
  [/^(axiom|hypothesis|(negated_)?conjecture|type|assumptions|goals|\$\w+)\b/, 'typeName'],
  [/^[A-Z]\w*/, 'variableName'],
  [/^\w+/, null],
];

const LANGUAGE = StreamLanguage.define({
  token(stream) {
    // SMT-LIB's comments, which are operators elsewhere.
    if (stream.sol() && stream.match(/^\s*;.*/)) return 'comment';
    const token = TOKENS.find(([pattern]) => stream.match(pattern));
    if (!token) stream.next();
    return token?.[1] ?? null;
  },
});

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: '#5f6368' },
  { tag: tags.string, color: '#8a4b00' },
  { tag: tags.keyword, color: '#00509e', fontWeight: 'bold' },
  { tag: tags.typeName, color: '#00509e' },
  { tag: tags.variableName, color: '#7a2a8c' },
]);

/** Tab is left to the page, so that the keyboard can leave the editor. */
export function createEditor(
  parent: HTMLElement,
  faultIn: (text: string) => Promise<Fault | undefined>,
): EditorView {
  const diagnose = async ({ state: { doc } }: EditorView): Promise<Diagnostic[]> => {
    const fault = await faultIn(doc.toString());
    return fault ? [diagnostic(fault, doc)] : [];
  };
  return new EditorView({
    parent,
    extensions: [
      lineNumbers(),
      history(),
      drawSelection(),
      bracketMatching(),
      LANGUAGE,
      syntaxHighlighting(COLOURS),
      linter(diagnose, { delay: 300 }),
      lintGutter(),
      // Ctrl-Enter is the page's.
      keymap.of([{ key: 'Mod-Enter', run: () => true }, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Problem' }),
    ],
  });
}

function diagnostic({ reason, place }: Fault, doc: Text): Diagnostic {
  const isHere = place?.file === 'problem';
  const line = doc.line(isHere ? Math.min(place.line, doc.lines) : 1);
  const from = Math.min(line.to, line.from + (isHere ? place.column - 1 : 0));
  const length = /^\w+|^./.exec(doc.sliceString(from, line.to))?.[0].length ?? 0;
  return { from, to: from + length, severity: 'error', message: reason };
}
