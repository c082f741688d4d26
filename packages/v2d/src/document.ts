import { encodeText, type ReadOptions, readSource, type TextInput } from "@difx/text";
import { findComments, type V2dCommentPlace } from "./edit/comments.js";
import { Editor } from "./edit/editor.js";
import { effectiveItems, effectiveValue, occurrences } from "./edit/lookup.js";
import type { V2dValue } from "./edit/validate.js";
import { layouts, V2dSpacing } from "./spacing.js";
import { type Container, paramsOf, plainValue, sectionsOf } from "./syntax/nodes.js";
import { parse } from "./syntax/parse.js";
import { leavesOf, locate, type V2dNode } from "./syntax/tree.js";

/** One occurrence of a parameter, as written. */
export type V2dPair = [key: string, value: string];

/** All that a file sets, as written and in file order. */
export interface V2dSummary {
  globals: V2dPair[];
  sections: { type: string; name: string; params: V2dPair[] }[];
}

function pairsOf(container: Container): V2dPair[] {
  return paramsOf(container).map((param) => [param.key, plainValue(param)]);
}

/**
 * A .v2d file that can be read and edited without disturbing the rest of it. Any text is accepted: `checkV2d`
 * is what judges it. A key is also found under its aliases, and an ANTENNA in any letter case. An edit that
 * would corrupt the file throws a `DifxError` and changes nothing.
 */
export class V2dDocument extends V2dSpacing {
  readonly #editor: Editor;

  /** @throws `ParseError` with the code `TOO_LARGE` or `BAD_ENCODING`. */
  constructor(input: TextInput = "", options?: ReadOptions) {
    super();
    this.#editor = new Editor(readSource(input, options));
    layouts.set(this, this.#editor.layout);
  }

  /** The file's text, with its byte-order mark if it had one. */
  output(): string {
    return (this.#editor.source.bom ? "\ufeff" : "") + this.#editor.text();
  }

  /** The file's bytes, in the encoding that it was read in. */
  toBytes(): Uint8Array {
    return encodeText(this.#editor.text(), this.#editor.source);
  }

  summary(): V2dSummary {
    const { root } = this.#editor;
    const sections = sectionsOf(root).map((it) => ({ type: it.type, name: it.name, params: pairsOf(it) }));
    return { globals: pairsOf(root), sections };
  }

  /** The file as it is now, as a tree with positions. */
  tree(): V2dNode[] {
    const text = this.#editor.text();
    return locate(parse({ ...this.#editor.source, text }), text);
  }

  /** The leaves of `tree()`, for highlighting. */
  tokens(): V2dNode[] {
    return leavesOf(this.tree());
  }

  /** The key of each global, once for each time it is set. */
  getGlobalNames(): string[] {
    return paramsOf(this.#editor.root).map((param) => param.key);
  }

  getGlobalParams(): V2dPair[] {
    return pairsOf(this.#editor.root);
  }

  /** The value that vex2difx would use: the last, or for a key whose values add up, one list of them all. */
  getGlobal(name: string): string | undefined {
    return effectiveValue(this.#editor.root, name);
  }

  /** `getGlobal`, as the items of a list. */
  getGlobalItems(name: string): string[] {
    return effectiveItems(this.#editor.root, name);
  }

  /** The value of every occurrence, as written. */
  getGlobalAll(name: string): string[] {
    return occurrences(this.#editor.root, name).map(plainValue);
  }

  /** Makes this the value that vex2difx uses: in place, or after the globals that open the file. */
  setGlobal(name: string, value: V2dValue, comment?: string): void {
    this.#editor.write(undefined, "set", name, [value], comment);
  }

  /** Adds an occurrence after the last. */
  addGlobal(name: string, value: V2dValue, comment?: string): void {
    this.#editor.write(undefined, "add", name, [value], comment);
  }

  /** Leaves exactly one occurrence for each of `values`. */
  setGlobalAll(name: string, values: readonly V2dValue[], comment?: string): void {
    this.#editor.write(undefined, "replace", name, values, comment);
  }

  /** Removes every occurrence, each with the white space before it and its own comments. */
  deleteGlobal(name: string): void {
    this.#editor.deleteParam(undefined, name);
  }

  /** A section without a name, such as COMMENT, has the name `""`. */
  getSections(): [type: string, name: string][] {
    return sectionsOf(this.#editor.root).map(({ type, name }) => [type, name]);
  }

  getSectionTypes(): string[] {
    return [...new Set(sectionsOf(this.#editor.root).map(({ type }) => type))];
  }

  getSectionsOfType(type: string): string[] {
    return sectionsOf(this.#editor.root).flatMap((section) => (section.type === type ? section.name : []));
  }

  /** `undefined` for a missing section, and `[]` for an empty one. */
  getSectionParams(type: string, name: string): V2dPair[] | undefined {
    const section = this.#editor.find([type, name]);
    return section && pairsOf(section);
  }

  /** As `getGlobal`, in a section. */
  getSectionParam(type: string, name: string, key: string): string | undefined {
    return effectiveValue(this.#editor.find([type, name]), key);
  }

  /** As `getGlobalItems`, in a section. */
  getSectionParamItems(type: string, name: string, key: string): string[] {
    return effectiveItems(this.#editor.find([type, name]), key);
  }

  /** As `getGlobalAll`, in a section. */
  getSectionParamAll(type: string, name: string, key: string): string[] {
    return occurrences(this.#editor.find([type, name]), key).map(plainValue);
  }

  /** Adds an empty section after the last of its type. One that exists only gets the comment. */
  createSection(type: string, name: string, comment?: string): void {
    this.#editor.createSection(type, name, comment);
  }

  /** Sets in place, or at the end of the section, which is created if need be. */
  setSectionParam(type: string, name: string, key: string, value: V2dValue, comment?: string): void {
    this.#editor.write([type, name], "set", key, [value], comment);
  }

  /** As `addGlobal`, in a section. */
  addSectionParam(type: string, name: string, key: string, value: V2dValue, comment?: string): void {
    this.#editor.write([type, name], "add", key, [value], comment);
  }

  /** As `setGlobalAll`, in a section. */
  setSectionParamAll(
    type: string,
    name: string,
    key: string,
    values: readonly V2dValue[],
    comment?: string,
  ): void {
    this.#editor.write([type, name], "replace", key, values, comment);
  }

  /** Removes every section of this type and name, with the white space before it and its own comments. */
  deleteSection(type: string, name: string): void {
    this.#editor.deleteSection(type, name);
  }

  /** As `deleteGlobal`, in a section. */
  deleteSectionParam(type: string, name: string, key: string): void {
    this.#editor.deleteParam([type, name], key);
  }

  /** Adds a comment that is about the whole file, unless the file has it already. */
  setComment(text: string, where: V2dCommentPlace = "HEAD"): void {
    this.#editor.addComment(text, where);
  }

  /** The comments that contain a text, each from its `#`; with no place, those of the whole file. */
  getComments(containing = "", where?: V2dCommentPlace): string[] {
    return findComments(this.#editor.text(), containing, where);
  }

  /** Removes what `getComments` would give. */
  deleteComments(containing = "", where?: V2dCommentPlace): void {
    this.#editor.deleteComments(containing, where);
  }
}
