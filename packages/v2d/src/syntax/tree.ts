import { LineIndex } from "@difx/text";
import type { Container, Item, Param, Root, Section } from "./nodes.js";
import { isBlank, isMark, lineEnd, startsComment, tokenEnd } from "./scan.js";

/**
 * `section` and `parameter` have children; the other kinds are tokens. `text` is the free text of a COMMENT
 * section, and `stray` is whatever fits no rule.
 */
export type V2dNodeKind =
  | "section"
  | "parameter"
  | "sectionType"
  | "sectionName"
  | "key"
  | "value"
  | "punctuation"
  | "comment"
  | "space"
  | "text"
  | "stray";

/** A piece of a file. Siblings adjoin and children fill their parent, so that no character is left out. */
export interface V2dNode {
  readonly kind: V2dNodeKind;
  readonly text: string;
  /** Offsets in the text after any byte-order mark. `end` is just past the node. */
  readonly start: number;
  readonly end: number;
  /** Line and column of the start, from 1. */
  readonly line: number;
  readonly column: number;
  readonly children: readonly V2dNode[];
}

const NO_CHILDREN: readonly V2dNode[] = Object.freeze([]);

/** Gives positions to the items of `root`, which must have been parsed from `text`. */
export function locate(root: Root, text: string): V2dNode[] {
  const nodes: V2dNode[] = [];
  new Locator(text).content(root, nodes);
  return nodes;
}

export function leavesOf(nodes: readonly V2dNode[]): V2dNode[] {
  return nodes.flatMap((node) => (node.children.length > 0 ? leavesOf(node.children) : node));
}

class Locator {
  readonly #text: string;
  readonly #lines: LineIndex;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
    this.#lines = new LineIndex(text);
  }

  content(container: Container, into: V2dNode[]): void {
    const strays = container.kind === "section" && container.type === "COMMENT" ? "text" : "stray";
    for (const item of container.items) {
      this.#tokens(item.lead, "space", into);
      this.#item(item, strays, into);
    }
    this.#tokens(container.tail, "space", into);
  }

  #item(item: Item, strays: V2dNodeKind, into: V2dNode[]): void {
    const start = this.#at;
    if (item.kind === "stray") this.#tokens(item.text, strays, into);
    else if (item.kind === "param") into.push(this.#node("parameter", start, this.#param(item)));
    else into.push(this.#node("section", start, this.#section(item)));
  }

  #param(param: Param): V2dNode[] {
    const children: V2dNode[] = [];
    this.#tokens(`${param.key}${param.beforeEquals}=`, "key", children);
    this.#tokens(param.beforeValue + param.value, "value", children);
    this.#tokens(param.cutOff, "stray", children);
    return children;
  }

  #section(section: Section): V2dNode[] {
    const children: V2dNode[] = [];
    this.#tokens(section.type, "sectionType", children);
    this.#tokens(`${section.beforeName}${section.name}${section.beforeOpen}{`, "sectionName", children);
    this.content(section, children);
    if (section.closed) this.#tokens("}", "punctuation", children);
    return children;
  }

  /** Cuts the next piece of the text into tokens, its words being of the given kind. */
  #tokens(piece: string, words: V2dNodeKind, into: V2dNode[]): void {
    const text = this.#text;
    const end = this.#at + piece.length;
    while (this.#at < end) {
      const start = this.#at;
      let kind: V2dNodeKind;
      if (startsComment(text, start)) {
        kind = "comment";
        this.#at = lineEnd(text, start);
      } else if (isBlank(text.charCodeAt(start))) {
        kind = "space";
        do this.#at++;
        while (this.#at < end && isBlank(text.charCodeAt(this.#at)) && !startsComment(text, this.#at));
      } else {
        const free = words === "stray" || words === "text";
        kind = !free && isMark(text.charAt(start)) ? "punctuation" : words;
        this.#at = tokenEnd(text, start);
      }
      into.push(this.#node(kind, start, NO_CHILDREN));
    }
  }

  #node(kind: V2dNodeKind, start: number, children: readonly V2dNode[]): V2dNode {
    const end = this.#at;
    const { line, column } = this.#lines.positionAt(start);
    return { kind, text: this.#text.slice(start, end), start, end, line, column, children };
  }
}
