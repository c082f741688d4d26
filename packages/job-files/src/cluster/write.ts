import { quote } from "@difx/text";
import { writableHost } from "../machines.js";
import { joinLines } from "../rows.js";
import { refuse, writableCount, writableWord } from "../writable.js";
import type { ClusterNode } from "./types.js";

/** A node to write. It is enabled, and not a head node, unless it says otherwise. */
export type ClusterNodeDraft = Pick<ClusterNode, "name" | "threads"> & Partial<ClusterNode>;

function formatNode({
  name,
  threads,
  enabled = true,
  head = false,
  urls = [],
  dataPaths = [],
}: ClusterNodeDraft): string {
  if (name.startsWith("version")) refuse("a node", name, "genmachines would take it for the version line");
  const given = new Set(urls);
  const addresses = [...urls, ...dataPaths.map((path) => `file://${path}`).filter((url) => !given.has(url))];
  for (const url of addresses) {
    if (!/^[a-z][a-z\d+.-]*:\/\/[^,]*$/i.test(writableWord("an address", url))) {
      refuse("an address", url, "it must look like file:///data and hold no comma");
    }
  }
  const flag = enabled ? 1 + Number(head) : 0;
  const columns = [writableHost(name), flag, writableCount(`the threads of ${quote(name)}`, threads)];
  return [...columns, ...(addresses.length > 0 ? [addresses.join(" ")] : [])].join(", ");
}

/** The text of a cluster file, always in the versioned format: it is the only one that genmachines reads. */
export function formatCluster({ nodes }: { readonly nodes: readonly ClusterNodeDraft[] }): string {
  return joinLines(["version = 1", ...nodes.map(formatNode)]);
}
