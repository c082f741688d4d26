import { HostError, type HostFiles } from "@difx/host/core";
import type { JobStream } from "@difx/job-files";
import { messageOf } from "@difx/text";
import { dirname, resolve } from "pathe";

export interface DataCheck {
  /** The stations whose data are not there, each with what is wrong. */
  readonly missing: readonly { readonly station: string; readonly problem: string }[];
  readonly warnings: readonly string[];
}

const STAT_BATCH = 64;

/** A server may keep the recordings from its clients, though DiFX can read them. */
const HIDDEN = "the host does not let them be looked at";

function unlessHidden(error: unknown): string {
  return error instanceof HostError && error.code === "ACCESS_DENIED" ? HIDDEN : messageOf(error);
}

async function faultsOf(files: HostFiles, paths: readonly string[]): Promise<(string | undefined)[]> {
  const faultOf = async (path: string): Promise<string | undefined> => {
    const info = await files.stat(path);
    if (!info) return `${path} does not exist`;
    if (info.kind === "directory") return `${path} is a directory`;
    return info.kind === "file" && info.size === 0 ? `${path} is empty` : undefined;
  };
  const faults: (string | undefined)[] = [];
  for (let start = 0; start < paths.length; start += STAT_BATCH) {
    const batch = paths.slice(start, start + STAT_BATCH);
    faults.push(...(await Promise.all(batch.map((path) => faultOf(path).catch(unlessHidden)))));
  }
  return faults;
}

/**
 * DiFX correlates a job whose data are gone, and exits 0, so they are looked for first.
 * `readElsewhere` says whether another node reads a stream; its disk may then be out of the host's sight.
 */
export async function checkData(
  files: HostFiles,
  input: string,
  streams: readonly JobStream[],
  readElsewhere: (stream: JobStream) => boolean,
): Promise<DataCheck> {
  const missing: { station: string; problem: string }[] = [];
  const warnings: string[] = [];
  for (const stream of streams) {
    const { station, source } = stream;
    if (stream.files.length === 0 && ["FILE", "MODULE", "MARK6"].includes(source)) {
      missing.push({
        station,
        problem: `the .input lists no ${source === "MODULE" ? "module" : "file"} for it`,
      });
    }
    if (source !== "FILE") continue;
    const paths = stream.files.map((file) => resolve(dirname(input), file));
    const faults = (await faultsOf(files, paths)).filter((fault) => fault !== undefined);
    const [first] = faults;
    if (first === undefined) continue;
    const directory = dirname(paths[0] ?? "/");
    if (faults.every((fault) => fault === HIDDEN)) {
      warnings.push(`${station}'s files are not checked, since ${HIDDEN}`);
    } else if (readElsewhere(stream) && !(await files.stat(directory).catch(() => undefined))) {
      warnings.push(`${station}'s files are not checked, since ${directory} is on another node`);
    } else if (faults.length < paths.length && faults.every((fault) => fault.endsWith(" is empty"))) {
      warnings.push(`${station}: ${first}`);
    } else {
      missing.push({
        station,
        problem: faults.length > 1 ? `${first}, and ${faults.length - 1} more` : first,
      });
    }
  }
  return { missing, warnings };
}
