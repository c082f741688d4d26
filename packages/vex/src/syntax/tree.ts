import type { Location } from "@difx/text";
import { groupBy } from "../collections.js";
import type { Context } from "./context.js";
import { ValueReader } from "./values.js";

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

/** Below this many statements a search is quicker than an index. */
const FEW = 32;

export abstract class Node implements VexNode {
  readonly #context: Context;

  constructor(
    context: Context,
    readonly start: number,
    public end: number,
  ) {
    this.#context = context;
  }

  get at(): Location {
    return this.#context.locate(this.start);
  }

  /** The text that the offsets count in. For a dropped scan that is not the document's. */
  get context(): Context {
    return this.#context;
  }
}

export class Statement extends Node implements VexStatement {
  readonly #valuesStart: number;

  constructor(
    context: Context,
    start: number,
    end: number,
    valuesStart: number,
    readonly keyword: string,
    readonly target: string | undefined,
  ) {
    super(context, start, end);
    this.#valuesStart = valuesStart;
  }

  /** Split on each use: most statements are never asked, and kept fields would outweigh the text. */
  get fields(): VexField[] {
    if (this.#valuesStart >= this.end) return [];
    return ValueReader.collect(
      this.context.text.slice(this.#valuesStart, this.end),
      this.target !== undefined,
    );
  }

  /** The first field's value. */
  get value(): string {
    return this.fields[0]?.value ?? "";
  }
}

export class Def extends Node implements VexDef {
  readonly statements: Statement[] = [];
  #byKeyword: Map<string, Statement[]> | undefined;

  constructor(
    context: Context,
    start: number,
    end: number,
    readonly name: string,
  ) {
    super(context, start, end);
  }

  all(keyword: string): readonly Statement[] {
    if (this.statements.length < FEW) return this.statements.filter((each) => each.keyword === keyword);
    this.#byKeyword ??= groupBy(this.statements, (each) => each.keyword);
    return this.#byKeyword.get(keyword) ?? [];
  }

  first(keyword: string): Statement | undefined {
    return this.all(keyword)[0];
  }
}

export class Block extends Node implements VexBlock {
  readonly defs: Def[] = [];
  readonly statements: Statement[] = [];

  constructor(
    context: Context,
    start: number,
    end: number,
    readonly name: string,
  ) {
    super(context, start, end);
  }
}

export interface Tree {
  readonly context: Context;
  readonly revision: Statement | undefined;
  readonly blocks: readonly Block[];
}
