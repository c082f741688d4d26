import { DifxError, detectLineEnding, type Source } from "@difx/text";
import { unendedLineStart } from "../syntax/lines.js";
import { ItemList, nearestSection } from "../syntax/list.js";
import type { Container, Root, Section } from "../syntax/nodes.js";
import type { Outline } from "../syntax/outline.js";
import { parse } from "../syntax/parse.js";
import { CommentDraft } from "./comment-draft.js";
import { type V2dCommentPlace, withoutComments } from "./comments.js";
import { foldLongLines } from "./fold.js";
import { annotate, insert } from "./insert.js";
import { Layout } from "./layout.js";
import { occurrences } from "./lookup.js";
import { type Mode, writeParam } from "./params.js";
import { Pile } from "./pile.js";
import { remove } from "./remove.js";
import { SectionIndex } from "./sections.js";
import { checkKey, checkSectionName, commentLines, refuse, type V2dValue, valueText } from "./validate.js";

/** A section by type and name, or `undefined` for the globals. */
export type Address = readonly [type: string, name: string] | undefined;

/** The state of a document, and its edits. Each checks its arguments before it changes anything. */
export class Editor {
  readonly source: Source;
  /** The file is a tree or a draft, as the latest edit needed it. */
  #state: Outline | CommentDraft;
  #index: SectionIndex | undefined;
  #layout: Layout | undefined;
  #edited = false;

  constructor(source: Source) {
    this.source = source;
    this.#state = parse(source);
  }

  get #root(): Outline {
    if (this.#state instanceof CommentDraft) this.#state = parse({ ...this.source, text: this.#state.text });
    return this.#state;
  }

  get root(): Root {
    return this.#root;
  }

  /** Surveyed on first use, which comes before any item is added or removed. */
  readonly layout = (): Layout => {
    this.#layout ??= new Layout(this.#root, this.source.text);
    return this.#layout;
  };

  text(): string {
    if (!this.#edited) return this.source.text;
    const { encoding, text } = this.source;
    const now = this.#state instanceof CommentDraft ? this.#state.text : this.#state.print();
    return foldLongLines(now, encoding, this.#layout?.lineEnding ?? detectLineEnding(text));
  }

  /** Of sections that share a name, vex2difx uses the first. */
  find(address: Address): Container | undefined {
    return address ? this.#sections().first(...address) : this.#root;
  }

  commentLines(comment: string | undefined): string[] {
    return comment ? commentLines(comment, this.layout().prefix, this.source) : [];
  }

  write(address: Address, mode: Mode, key: string, given: readonly V2dValue[], comment?: string): void {
    if (given.length === 0) {
      this.deleteParam(address, key);
      return;
    }
    this.#edit(() => {
      checkKey(key);
      if (address?.[0] === "COMMENT") refuse("BAD_NAME", "a COMMENT section holds text, not parameters");
      const values = given.map((value) => valueText(key, value));
      const edit = { mode, key, values, comment: this.commentLines(comment) };
      const container = address ? this.#findOrCreate(...address) : this.#root;
      writeParam(container, edit, this.layout);
      this.#keepApart(container);
    });
  }

  createSection(type: string, name: string, comment?: string): void {
    if (!comment && this.find([type, name])) return;
    this.#edit(() => {
      const lines = this.commentLines(comment);
      annotate(this.#root, this.#findOrCreate(type, name), lines, this.layout());
    });
  }

  deleteParam(address: Address, key: string): void {
    const container = this.find(address);
    const doomed = occurrences(container, key);
    if (!container || doomed.length === 0) return;
    this.#edit(() => remove(container, doomed, this.layout()));
    this.#keepApart(container);
  }

  deleteSection(type: string, name: string): void {
    const doomed = this.#sections().all(type, name);
    if (doomed.length > 0) this.#edit(() => remove(this.#root, doomed, this.layout()));
    this.#sections().delete(type, name);
  }

  /** Adds a comment that belongs to no item. */
  addComment(text: string, where: V2dCommentPlace): void {
    const lines = this.commentLines(text);
    const draft = this.#state instanceof CommentDraft ? this.#state : new CommentDraft(this.#endedText());
    if (draft.add(lines, where, this.layout().lineEnding)) this.#adopt(draft);
  }

  deleteComments(containing: string, where: V2dCommentPlace | undefined): void {
    const before = this.#endedText();
    const after = withoutComments(before, containing, where);
    if (after.length < before.length) this.#adopt(new CommentDraft(after));
  }

  #endedText(): string {
    const text = this.text();
    return unendedLineStart(text) < text.length ? text + this.layout().lineEnding : text;
  }

  #adopt(draft: CommentDraft): void {
    this.layout();
    this.#state = draft;
    this.#index = undefined;
    this.#edited = true;
  }

  /** With no brace between them, the last value of a section would run into the keyword of the next. */
  #keepApart(container: Container): void {
    if (container.kind === "root" || container.closed) return;
    const next = this.#root.items.after(container);
    if (next) next.lead ||= " ";
  }

  #sections(): SectionIndex {
    this.#index ??= new SectionIndex(this.#root);
    return this.#index;
  }

  /** Ends the last line first, so that vex2difx reads it and no edit can land inside a last comment. */
  #edit(work: () => void): void {
    const root = this.#root;
    const { tail } = root;
    const ended = tail === "" ? root.isEmpty : /[\r\n]/.test(Pile.before(root, undefined).lastCharacter);
    if (!ended) root.tail += this.layout().lineEnding;
    try {
      work();
    } catch (error) {
      root.tail = tail;
      if (!(error instanceof DifxError)) throw error;
      throw new DifxError(error.code, `${this.source.file}: ${error.message}`);
    }
    this.#edited = true;
  }

  #findOrCreate(type: string, name: string): Section {
    const existing = this.#sections().first(type, name);
    if (existing) return existing;
    checkSectionName(type, name);
    if (type === "OUTPUTBAND" && this.#sections().lastOfType(type)) {
      refuse("UNSAFE_EDIT", "vex2difx allows one OUTPUTBAND section, and there is one under another name");
    }
    const layout = this.layout();
    const section: Section = {
      kind: "section",
      lead: "",
      type,
      beforeName: name === "" ? "" : layout.space("sectionName"),
      name,
      beforeOpen: layout.space("openBrace"),
      items: new ItemList(),
      tail: layout.space("closeBrace"),
      closed: true,
      previous: undefined,
      next: undefined,
    };
    // vex2difx takes any ANTENNA after the default one for a duplicate of it.
    const fallback = type === "ANTENNA" ? this.#sections().first(type, "DEFAULT") : undefined;
    const { items } = this.#root;
    const after = fallback
      ? fallback.previous
      : (this.#sections().lastOfType(type) ?? nearestSection(items.last, "previous") ?? items.last);
    insert(this.#root, after, section, layout);
    this.#sections().add(section, fallback);
    return section;
  }
}
