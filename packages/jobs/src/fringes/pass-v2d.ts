import type { HostFiles } from "@difx/host/core";
import { DifxError } from "@difx/text";
import { readNote } from "../passes/rebuild/note.js";
import { findSourceV2d } from "../passes/rebuild/source.js";

/**
 * The .v2d of a job's whole pass, which is where its clocks are corrected.
 * @throws `NO_V2D` if there is none, several, or only the record of the job's own rebuild.
 */
export async function findPassV2d(files: HostFiles, input: string): Promise<string> {
  const v2d = await findSourceV2d(files, input);
  if (!(await readNote(files, v2d))) return v2d;
  throw new DifxError("NO_V2D", `${input}: no .v2d beside it makes its whole pass; say which .v2d to use`);
}
