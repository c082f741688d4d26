import { getOrMake, groupBy } from "../collections.js";
import { type Dropped, droppedScans } from "../syntax/dropped.js";
import type { Block, Def, Statement, Tree } from "../syntax/tree.js";

/** Finds blocks and defs by name. As in DiFX, the first of each name counts, and names match exactly. */
export class Catalog {
  readonly #blocks: Map<string, Block[]>;
  readonly #defs = new Map<string, Map<string, Def>>();

  constructor(readonly tree: Tree) {
    this.#blocks = groupBy(tree.blocks, (block) => block.name);
  }

  block(name: string): Block | undefined {
    return this.#blocks.get(name)?.[0];
  }

  defs(block: string): readonly Def[] {
    return this.block(block)?.defs ?? [];
  }

  names(block: string): string[] {
    return this.defs(block).map((def) => def.name);
  }

  find(block: string, name: string): Def | undefined {
    const byName = getOrMake(this.#defs, block, () => {
      const firsts = new Map<string, Def>();
      for (const def of this.defs(block)) if (!firsts.has(def.name)) firsts.set(def.name, def);
      return firsts;
    });
    return byName.get(name);
  }

  /** The defs of `block` that these statements refer to, each once. */
  linked(statements: readonly Statement[], block: string): Def[] {
    const refs = statements.filter((statement) => statement.target === block);
    return [...new Set(refs.flatMap((ref) => this.find(block, ref.value) ?? []))];
  }

  droppedScans(): Dropped<Def>[] {
    const { blocks, context } = this.tree;
    const block = this.block("SCHED");
    return block ? droppedScans(block, blocks[blocks.indexOf(block) + 1]?.start ?? context.text.length) : [];
  }
}

/** The first statement with this keyword in any of the defs. */
export function firstIn(defs: readonly Def[], keyword: string): Statement | undefined {
  return defs.find((def) => def.first(keyword))?.first(keyword);
}

/** As `allIn`, one at a time: for as many defs as a schedule has scans. */
export function* eachIn(defs: readonly Def[], keyword: string): Generator<Statement> {
  for (const def of defs) yield* def.all(keyword);
}

export function allIn(defs: readonly Def[], keyword: string): Statement[] {
  return [...eachIn(defs, keyword)];
}
