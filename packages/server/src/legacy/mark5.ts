import type { DirectoryItem, Mark5CopyItem, Mk5ControlItem } from "@difx/guiserver-protocol";
import { applyCopy, type OutputLine, planCopy, type UnitTarget } from "@difx/host";
import { decodeText, messageOf, splitLines } from "@difx/text";
import { formatCtime } from "@difx/time";
import { codeOf, type Handler, teller } from "./context.js";

// As with the original, work on a unit goes on if the client leaves. A client cancels by sending stopdir or stopcopy.

const LINES_AT_ONCE = 500;
/** What mk5cp writes to standard error when all is well, and a client would show as errors. */
const ROUTINE = /^(reading \d+ to |outName = |Copied scan |\d+ scans copied |\s*$)/;
const GROUPS: ReadonlyMap<string, UnitTarget> = new Map([
  ["all", { group: "all" }],
  ["swc", { group: "processor" }],
  ["mark5", { group: "mark5" }],
  ["mark6", { group: "mark6" }],
]);

function itemOf({ stream, text }: OutputLine): { readonly kind: "output" | "error"; readonly text: string } {
  return { kind: stream === "stdout" ? "output" : "error", text };
}

export const getDirectory: Handler<"getDirectory"> = async (conversation, { host, choice }) => {
  const { mark5: unit, vsn, generateNew: generate } = conversation.request;
  const tell = teller<DirectoryItem>(conversation);
  let located = false;
  const onPath = (text: string): void => {
    located = true;
    void tell({ kind: "path", text }, ...(generate ? [{ kind: "generating" } as const] : []));
  };
  await tell({ kind: "started" });
  try {
    const onOutput = (line: OutputLine): void => void tell(itemOf(line));
    const file = await host.readDirectoryFile({ unit, vsn }, { ...choice, generate, onPath, onOutput });
    if (generate) await tell({ kind: "generated" });
    if (!file.bytes) return tell({ kind: "notFound" }, { kind: "failed" });
    // The twelve characters of `ls -l` that the original means to send.
    const date = formatCtime(new Date(file.modified ?? Date.now())).slice(4, 16);
    await tell({ kind: "date", text: date }, { kind: "content" });
    const lines = splitLines(decodeText(file.bytes).text).map((text) => ({ kind: "line", text }) as const);
    for (let at = 0; at < lines.length; at += LINES_AT_ONCE)
      await tell(...lines.slice(at, at + LINES_AT_ONCE));
    await tell({ kind: "done" });
  } catch (error) {
    const unset = !located && codeOf(error) === "NOT_FOUND";
    await tell(unset ? { kind: "noDirectoryPath" } : { kind: "error", text: messageOf(error) });
    if (located && generate) await tell({ kind: "generatedWithErrors" });
    await tell({ kind: "failed" });
  }
};

export const mk5Control: Handler<"mk5Control"> = async (conversation, { host, choice }) => {
  const { command, targetNode } = conversation.request;
  const tell = teller<Mk5ControlItem>(conversation);
  await tell({ kind: "started" });
  try {
    const nodes = GROUPS.get(targetNode.trim().toLowerCase()) ?? targetNode.split(/\s+/).filter(Boolean);
    await host.sendUnitCommand(command, nodes, { ...choice, onOutput: (line) => void tell(itemOf(line)) });
    await tell({ kind: "done" });
  } catch (error) {
    await tell({ kind: "error", text: messageOf(error) }, { kind: "terminated" });
  }
};

export const mark5Copy: Handler<"mark5Copy"> = async (conversation, { host, choice }) => {
  const { mark5: unit, vsn, scans, destination } = conversation.request;
  const tell = teller<Mark5CopyItem>(conversation);
  await tell({ kind: "started" });
  try {
    const plan = await planCopy(host, { unit, vsn, scans, destination }, choice);
    let complained = false;
    const onOutput = (line: OutputLine): void => {
      const item = itemOf(ROUTINE.test(line.text) ? { ...line, stream: "stdout" } : line);
      complained ||= item.kind === "error";
      void tell(item);
    };
    const { warning } = await applyCopy(host, plan, { ...choice, onOutput });
    if (warning) onOutput({ stream: "stderr", text: warning });
    if (complained) await tell({ kind: "hadErrors" });
    await tell({ kind: "done" });
  } catch (error) {
    await tell({ kind: "error", text: messageOf(error) }, { kind: "hadErrors" }, { kind: "failed" });
  }
};
