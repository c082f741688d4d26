import type { Location } from "@difx/text";
import { groupBy } from "../collections.js";
import { Rows } from "../rows.js";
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

const [START, END, VALUES_START, KEYWORD] = [0, 1, 2, 3];

/**
 * Every statement of a text, as numbers. Objects are made only for the defs that are looked into, which spares
 * the garbage collector a large schedule's hundreds of thousands.
 */
export class StatementTable {
  readonly #rows = new Rows(4);
  /** Each keyword once, and its place in that list. */
  readonly #keywords: string[] = [];
  readonly #places = new Map<string, number>();
  readonly #targets = new Map<number, string>();

  constructor(readonly context: Context) {}

  get length(): number {
    return this.#rows.length;
  }

  add(start: number, end: number, valuesStart: number, keyword: string, target: string | undefined): void {
    let place = this.#places.get(keyword);
    if (place === undefined) {
      place = this.#keywords.push(keyword) - 1;
      this.#places.set(keyword, place);
    }
    if (target !== undefined) this.#targets.set(this.length, target);
    this.#rows.add(start, end, valuesStart, place);
  }

  trim(): void {
    this.#rows.trim();
  }

  /** The statements in a range of rows, or those of them that have one keyword. */
  slice(from: number, to: number, only?: string): Statement[] {
    const rows = this.#rows;
    const statements: Statement[] = [];
    for (let row = from; row < to; row++) {
      const keyword = this.#keywords[rows.at(row, KEYWORD)] as string;
      if (only !== undefined && keyword !== only) continue;
      const [start, end] = [rows.at(row, START), rows.at(row, END)];
      const target = this.#targets.get(row);
      statements.push(new Statement(this.context, start, end, rows.at(row, VALUES_START), keyword, target));
    }
    return statements;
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

  /** The statements, without keeping them: for a pass over every def of a schedule. */
  peek(): readonly Statement[] {
    return this.#statements ?? this.#table.slice(this.#first, this.#first + this.#count);
  }

  /** A small def makes these anew at each call, so it is `start` that tells whether two are the same. */
  all(keyword: string): readonly Statement[] {
    if (this.#count < FEW) return this.#table.slice(this.#first, this.#first + this.#count, keyword);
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
