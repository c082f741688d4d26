import type { FileListItem } from "@difx/guiserver-protocol";
import type { Host } from "@difx/host/core";
import { messageOf } from "@difx/text";
import { within } from "../waiting.js";
import { codeOf, type Handler, reasonOf, teller } from "./context.js";

const FORMATS = /^(VDIF|INTERLACEDVDIF|MARK5B|MKIV|VLBA)/i;
/** It is a person who is asked whether to overwrite. */
const ANSWER_MS = 600_000;

/** A path that matches nothing stays, so that it is reported as missing. */
async function expand(host: Host, paths: readonly string[]): Promise<string[]> {
  let files: string[] = [];
  for (const path of paths) {
    const matches = /[*?[{]/.test(path) ? await host.glob(path) : [];
    if (matches.length === 0) files.push(path);
    else files = files.concat(matches);
  }
  return files;
}

/** Writes a list of recordings and their times. */
export const fileList: Handler<"fileList"> = async (conversation, { host, choice, notify }) => {
  const { paths, destination, format, referenceMjd } = conversation.request;
  const tell = teller<FileListItem>(conversation);
  await tell({ kind: "started" });
  if (!FORMATS.test(format)) return tell({ kind: "unknownFormat", text: format }, { kind: "failed" });
  try {
    if (await host.stat(destination)) {
      await tell({ kind: "destinationExists", text: destination });
      const answer = await within(ANSWER_MS, conversation.read(), () => undefined);
      if (answer?.kind !== "overwrite") return await tell({ kind: "failed" });
    }
    await tell({ kind: "destination", text: destination });
    const { entries, problems } = await host.makeFileList(await expand(host, paths), destination, {
      ...choice,
      format,
      referenceMjd: referenceMjd > 0 ? referenceMjd : undefined,
      onProgress: (_done, _total, entry) => {
        if (!entry) return;
        void tell({
          kind: "file",
          text: `${entry.path} ${entry.startMjd?.toFixed(8)} ${entry.stopMjd?.toFixed(8)}`,
        });
      },
    });
    for (const problem of problems) notify("error", `file list: ${problem}`);
    await tell({ kind: "count", count: entries.length });
    if (problems.length > 0) await tell({ kind: "hadErrors" });
    await tell({ kind: "done" });
  } catch (error) {
    notify("error", `file list: ${messageOf(error)}`);
    const denied = codeOf(error) === "ACCESS_DENIED" && messageOf(error).startsWith(`${destination}: `);
    const why: FileListItem = denied
      ? { kind: "denied", text: destination }
      : { kind: "unwritable", text: reasonOf(error, destination) };
    await tell(why, { kind: "failed" });
  }
};
