import { tmpdir } from "node:os";
import { join } from "node:path";
import { formatFileList } from "@difx/job-files";
import { findRecordings, setAside, timeRecordings } from "@difx/jobs";
import { DifxError, splitLines } from "@difx/text";
import { count, markFailed, printJson, say, shortPath, tell } from "../output.js";
import { type GlobalOptions, type Session, withSession } from "../session.js";
import { prepare } from "./preparing.js";

interface FileListFlags extends GlobalOptions {
  readonly output?: string;
  readonly format?: string;
  readonly date?: number;
  readonly force?: boolean;
}

async function recordingsAt({ host, locate }: Session, paths: readonly string[]): Promise<string[]> {
  const found: string[][] = [];
  for (const path of paths.map(locate)) {
    found.push(await findRecordings(host, path));
    if (found.at(-1)?.length === 0) throw new DifxError("NOT_FOUND", `${path}: no file is there`);
  }
  return [...new Set(found.flat())];
}

export function filelist(paths: readonly string[], flags: FileListFlags): Promise<void> {
  return withSession(flags, async (session) => {
    const { host, locate } = session;
    const output = flags.output === undefined ? undefined : locate(flags.output);
    const there = output && (await host.stat(output));
    if (there && (!flags.force || there.kind !== "file")) {
      throw new DifxError(
        "ALREADY_EXISTS",
        `${output} is there already${there.kind === "file" ? "; --force renames it aside" : ", and is not a file"}`,
      );
    }
    const files = (await recordingsAt(session, paths)).filter((path) => path !== output);
    const format = flags.format ?? (files.some((path) => /\.(m5[ab]|mk5b)$/i.test(path)) ? "Mark5B" : "VDIF");
    if (!flags.date && !/VDIF/i.test(format))
      tell(`warning: ${format} records only the last digits of the day; --date settles which is meant`);
    const list = { path: output ?? join(tmpdir(), "recordings"), files, format, referenceMjd: flags.date };
    const { entries, problems } = await prepare({}, (options) => timeRecordings(host, list, options));
    for (const problem of problems) tell(problem);
    if (problems.length > 0) markFailed();

    const text = formatFileList(entries);
    if (output) {
      for (const path of await setAside(host, flags.force ? [output] : []))
        tell(`the earlier list is ${shortPath(path)}`);
      await host.writeFile(output, text);
    }
    if (flags.json) printJson({ file: output ?? null, entries, problems });
    else if (output) say(`${shortPath(output)}: ${count(entries.length, "recording")}`);
    else for (const line of splitLines(text)) say(line);
  });
}
