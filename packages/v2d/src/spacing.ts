import type { Layout } from "./edit/layout.js";

/** Each document's layout. It is kept out of the classes so that it stays out of their public types. */
export const layouts = new WeakMap<V2dSpacing, () => Layout>();

function layoutOf(document: V2dSpacing): Layout {
  return (layouts.get(document) as () => Layout)();
}

/**
 * The part of `V2dDocument` that sets how new items look. Each hint is the white space before one kind of
 * item: the commonest in the file, or else the default. A setter throws `BAD_HINT` for anything that would
 * change the file's structure.
 */
export abstract class V2dSpacing {
  /** The white space before a global; by default a newline. */
  getGlobalHint(): string {
    return layoutOf(this).hint("global");
  }

  setGlobalHint(space: string): void {
    layoutOf(this).setHint("global", space);
  }

  /** The white space before a section type; by default two newlines. */
  getSectionTypeHint(): string {
    return layoutOf(this).hint("sectionType");
  }

  setSectionTypeHint(space: string): void {
    layoutOf(this).setHint("sectionType", space);
  }

  /** The white space before a section name; by default a space. */
  getSectionNameHint(): string {
    return layoutOf(this).hint("sectionName");
  }

  setSectionNameHint(space: string): void {
    layoutOf(this).setHint("sectionName", space);
  }

  /** The white space before an opening brace; by default a space. */
  getOpenBraceHint(): string {
    return layoutOf(this).hint("openBrace");
  }

  setOpenBraceHint(space: string): void {
    layoutOf(this).setHint("openBrace", space);
  }

  /** The white space before a closing brace; by default a newline. */
  getCloseBraceHint(): string {
    return layoutOf(this).hint("closeBrace");
  }

  setCloseBraceHint(space: string): void {
    layoutOf(this).setHint("closeBrace", space);
  }

  /** The white space before a parameter in a section; by default a newline and four spaces. */
  getSectionParameterHint(): string {
    return layoutOf(this).hint("sectionParameter");
  }

  setSectionParameterHint(space: string): void {
    layoutOf(this).setHint("sectionParameter", space);
  }

  /** The white space before an equals sign; by default a space. */
  getEqualSignHint(): string {
    return layoutOf(this).hint("equalSign");
  }

  setEqualSignHint(space: string): void {
    layoutOf(this).setHint("equalSign", space);
  }

  /** The white space before a value; by default a space. */
  getValueHint(): string {
    return layoutOf(this).hint("value");
  }

  setValueHint(space: string): void {
    layoutOf(this).setHint("value", space);
  }

  /** What a new comment starts with; by default `#` and two spaces. */
  getCommentSequence(): string {
    return layoutOf(this).prefix;
  }

  setCommentSequence(prefix: string): void {
    layoutOf(this).setPrefix(prefix);
  }
}
