import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { Annotation, EditorState, type Extension, Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { type Diagnostic, detectLineEnding } from "@difx/text";
import { tags } from "@lezer/highlight";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";

export interface EditorProps {
  /** For screen readers. */
  readonly label: string;
  readonly text: string;
  /** Without it the text cannot be edited. The text keeps its own line ends. */
  readonly onChange?: ((text: string) => void) | undefined;
  /** For highlighting. Give the same object each time. */
  readonly language?: Extension | undefined;
  /** Shown in the margin. */
  readonly findings?: readonly Pick<Diagnostic, "line" | "column" | "severity" | "message">[] | undefined;
  /** A line to bring into view, from 1. */
  readonly line?: number | undefined;
  readonly height?: number | string;
}

const LOOK = [
  EditorView.theme({
    "&": { height: "100%", fontSize: "12.5px", backgroundColor: "var(--surface)" },
    ".cm-scroller": { fontFamily: "var(--mantine-font-family-monospace)" },
    ".cm-content": { caretColor: "currentColor" },
    ".cm-gutters, .cm-panels, .cm-tooltip": {
      backgroundColor: "var(--raised)",
      color: "var(--grey)",
      borderColor: "var(--line)",
    },
    ".cm-button, .cm-textfield": { background: "var(--surface)", color: "inherit" },
    "&.cm-focused": { outline: "2px solid var(--blue)", outlineOffset: "-2px" },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, color: "var(--grey)", fontStyle: "italic" },
      { tag: tags.keyword, color: "var(--blue)", fontWeight: "600" },
      { tag: tags.propertyName, color: "var(--blue)" },
      { tag: [tags.number, tags.bool], color: "var(--green)" },
      { tag: [tags.className, tags.string], color: "var(--orange)" },
    ]),
  ),
];

/** Marks a change that came from outside, and so is not reported back. */
const given = Annotation.define<true>();

/** Only what differs is replaced, so that the scroll and the cursor stay where they are. */
function show(view: EditorView, text: string): void {
  const [old, next] = [view.state.doc.toString(), text.replace(/\r\n?/g, "\n")];
  if (old === next) return;
  let [from, tail] = [0, 0];
  while (old[from] === next[from]) from++;
  while (tail < Math.min(old.length, next.length) - from && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  const changes = { from, to: old.length - tail, insert: next.slice(from, next.length - tail) };
  view.dispatch({ changes, annotations: [given.of(true), Transaction.addToHistory.of(false)] });
}

/** A text editor. Tab leaves it, and Ctrl-F searches it. */
export function Editor({
  label,
  text,
  onChange,
  language,
  findings,
  line,
  height = "100%",
}: EditorProps): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();
  const report = useEffectEvent((edited: string) =>
    onChange?.(edited.replaceAll("\n", detectLineEnding(text))),
  );
  const [isEditable, hasMargin] = [onChange !== undefined, findings !== undefined];

  useEffect(() => {
    const extensions = [
      [LOOK, lineNumbers(), history(), search({ top: true }), language ?? [], hasMargin ? lintGutter() : []],
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorState.readOnly.of(!isEditable),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (docChanged && !transactions.some((each) => each.annotation(given))) report(state.doc.toString());
      }),
    ];
    const made = new EditorView({ parent: parent.current as HTMLElement, extensions });
    setView(made);
    return () => made.destroy();
  }, [label, language, isEditable, hasMargin]);

  useEffect(() => view && show(view, text), [view, text]);

  useEffect(() => {
    if (!view || !findings) return;
    const { doc } = view.state;
    const marks = findings.map(({ line, column = 1, severity, message }) => {
      const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
      return { from: Math.min(to, from + Math.max(0, column - 1)), to, severity, message };
    });
    view.dispatch(setDiagnostics(view.state, marks));
  }, [view, findings]);

  useEffect(() => {
    if (!view || !line) return;
    const anchor = view.state.doc.line(Math.min(line, view.state.doc.lines)).from;
    view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
  }, [view, line]);

  return <div ref={parent} style={{ height, minHeight: 0 }} />;
}
