import type { Location } from "@difx/text";
import { groupBy } from "../collections.js";
import type { Context } from "./context.js";
import type { VexBlock, VexDef, VexField, VexNode, VexStatement } from "./types.js";
import { ValueReader } from "./values.js";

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

/**
 * Every statement of a text, as numbers. Objects are made only for the defs that are looked into, which spares
 * the garbage collector a large schedule's hundreds of thousands.
 */
export class StatementTable {
  #offsets = new Int32Array(12);
  readonly #keywords: string[] = [];
  readonly #targets = new Map<number, string>();

  constructor(readonly context: Context) {}

  get length(): number {
    return this.#keywords.length;
  }

  add(start: number, end: number, valuesStart: number, keyword: string, target: string | undefined): void {
    const place = 3 * this.length;
    if (place === this.#offsets.length) {
      const grown = new Int32Array(2 * place);
      grown.set(this.#offsets);
      this.#offsets = grown;
    }
    this.#offsets[place] = start;
    this.#offsets[place + 1] = end;
    this.#offsets[place + 2] = valuesStart;
    if (target !== undefined) this.#targets.set(this.length, target);
    this.#keywords.push(keyword);
  }

  slice(from: number, to: number): Statement[] {
    const offset = (index: number, part: number): number => this.#offsets[3 * index + part] as number;
    return this.#keywords.slice(from, to).map((keyword, each) => {
      const index = from + each;
      return new Statement(
        this.context,
        offset(index, 0),
        offset(index, 1),
        offset(index, 2),
        keyword,
        this.#targets.get(index),
      );
    });
  }
}

export class Def extends Node implements VexDef {
  readonly #table: StatementTable;
  readonly #first: number;
  #count = 0;
  #statements: Statement[] | undefined;
  #byKeyword: Map<string, Statement[]> | undefined;

  /** Its statements are those that the table is given next. */
  constructor(
    table: StatementTable,
    start: number,
    end: number,
    readonly name: string,
  ) {
    super(table.context, start, end);
    this.#table = table;
    this.#first = table.length;
  }

  add(start: number, end: number, valuesStart: number, keyword: string, target: string | undefined): void {
    this.#table.add(start, end, valuesStart, keyword, target);
    this.#count++;
  }

  get statements(): readonly Statement[] {
    this.#statements ??= this.#table.slice(this.#first, this.#first + this.#count);
    return this.#statements;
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
