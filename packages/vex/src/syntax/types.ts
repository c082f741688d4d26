import type { Location } from "@difx/text";

/** One colon-separated field. Quotes and a link's `&` are taken off; an empty field has the value `""`. */
export interface VexField {
  readonly value: string;
  readonly unit: string | undefined;
  readonly link: boolean;
}

/** A stretch of the document's text: `text.slice(start, end)`, which begins at `at`. */
export interface VexNode {
  readonly start: number;
  readonly end: number;
  readonly at: Location;
}

/** `keyword = field : field;`, a `ref`, or a `start_literal` block (which has no fields). */
export interface VexStatement extends VexNode {
  readonly keyword: string;
  /** The block that a `ref` names, without its `$`. */
  readonly target: string | undefined;
  readonly fields: readonly VexField[];
}

/** A `def`, or in `$SCHED` a `scan`. */
export interface VexDef extends VexNode {
  readonly name: string;
  readonly statements: readonly VexStatement[];
}

export interface VexBlock extends VexNode {
  /** Without its `$`. */
  readonly name: string;
  readonly defs: readonly VexDef[];
  /** The statements that are in no def, as those of `$GLOBAL` are. */
  readonly statements: readonly VexStatement[];
}
