import { shown } from "../findings.js";
import type { Context } from "./context.js";
import { requireRoom } from "./limits.js";
import { Block, Def, Statement, StatementTable } from "./tree.js";

/** Nests statements in defs and defs in blocks, closing whatever was left open. */
export class Structure {
  readonly blocks: Block[] = [];
  block: Block | undefined;
  #def: Def | undefined;
  /** Set once a statement is found outside a def, so that one lost `def` line is one error. */
  #astray = false;
  /** What is kept as an object: a block, a def, or a statement outside any def. */
  #nodes = 0;

  readonly #table: StatementTable;

  constructor(readonly context: Context) {
    this.#table = new StatementTable(context);
  }

  openBlock(name: string, start: number, end: number): void {
    this.#leaveDef();
    requireRoom("nodes", ++this.#nodes, this.context, start);
    this.block = new Block(this.context, start, end, name);
    this.blocks.push(this.block);
  }

  openDef(keyword: string, name: string, start: number, end: number): void {
    this.#leaveDef();
    const { block, context } = this;
    requireRoom("nodes", ++this.#nodes, context, start);
    this.#def = new Def(this.#table, start, end, name);
    block?.defs.push(this.#def);
    this.#extend(end);
    if (!block)
      context.error("MISPLACED", start, `this ${keyword} is in no block; add a line such as "$SITE;" above`);
    else if (block.name === "GLOBAL")
      context.error("MISPLACED", start, `$GLOBAL holds only refs; move this ${keyword}`);
    else if (keyword !== this.#opener()) {
      context.error("MISPLACED", start, `$${shown(block.name)} takes "${this.#opener()}", not "${keyword}"`);
    }
  }

  closeDef(keyword: string, start: number, end: number): void {
    const opener = this.#opener();
    if (!this.#def) {
      if (!this.#astray)
        this.context.error("MISPLACED", start, `no ${opener} is open here; remove this ${keyword}`);
    } else if (keyword !== `end${opener}`) {
      this.context.error("MISPLACED", start, `a ${opener} ends with "end${opener}", not "${keyword}"`);
    }
    this.#extend(end);
    this.#def = undefined;
    this.#astray = false;
  }

  add(start: number, end: number, valuesStart: number, keyword: string, target?: string): void {
    if (this.#def) requireRoom("statements", this.#table.length + 1, this.context, start);
    else requireRoom("nodes", ++this.#nodes, this.context, start);
    if (this.#def) this.#def.add(start, end, valuesStart, keyword, target);
    else this.block?.statements.push(new Statement(this.context, start, end, valuesStart, keyword, target));
    this.#extend(end);
    if (this.#def || this.#astray || this.block?.name === "GLOBAL") return;
    this.#astray = true;
    const opener = this.#opener();
    const message = `${shown(keyword)} is in no ${opener}; add "${opener} NAME;" above it`;
    this.context.error("MISPLACED", start, message);
  }

  /** Ends the text. */
  finish(): void {
    this.#leaveDef();
    this.#table.trim();
  }

  /** Reports a def that is still open. */
  #leaveDef(): void {
    if (this.#def) {
      const opener = this.#opener();
      const message = `${opener} ${shown(this.#def.name)} is never closed; add "end${opener};" after its last statement`;
      this.context.error("UNCLOSED_DEF", this.#def.start, message);
    }
    this.#def = undefined;
    this.#astray = false;
  }

  #opener(): string {
    return this.block?.name === "SCHED" ? "scan" : "def";
  }

  #extend(end: number): void {
    if (this.#def) this.#def.end = end;
    if (this.block) this.block.end = end;
  }
}
