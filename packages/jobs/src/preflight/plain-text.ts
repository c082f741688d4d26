import { ignoreNotFound } from "@difx/host/core";
import { decodeText, encodeText, MAX_FILE_BYTES, splitLines } from "@difx/text";
import type { PlannedEdits } from "./edits.js";

/** An editor that changes line ends or encoding does so from the first line on. */
const SAMPLE_BYTES = 4096;

/** DiFX and MPI read only plain bytes with LF line ends. Plans to mend each file that was saved otherwise. */
export async function planPlainText(
  edits: PlannedEdits,
  paths: readonly (string | undefined)[],
): Promise<void> {
  const mend = async (path: string): Promise<void> => {
    const start = await edits.readFile(path, { length: SAMPLE_BYTES }).catch(ignoreNotFound);
    const sample = decodeText(start ?? new Uint8Array());
    const wide = sample.encoding.startsWith("utf-16");
    const fault = wide
      ? "UTF-16"
      : sample.bom
        ? "a byte-order mark"
        : sample.text.includes("\r") && "CR line ends";
    if (!fault) return;
    const { text, encoding } = decodeText(await edits.readFile(path, { maxBytes: MAX_FILE_BYTES }));
    const bytes = encodeText(`${splitLines(text).join("\n")}\n`, {
      encoding: wide ? "utf-8" : encoding,
      bom: false,
    });
    edits.add({ path, bytes, why: `saved again without ${fault}, which DiFX cannot read` });
  };
  await Promise.all(paths.flatMap((path) => (path ? mend(path) : [])));
}
