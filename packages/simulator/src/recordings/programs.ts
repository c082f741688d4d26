import { open } from "node:fs/promises";
import { resolve } from "node:path";
import { messageOf } from "@difx/text";
import { mjdFromDate } from "@difx/time";
import { type Ends, mark5bTime, vdifTime } from "./frames.js";
import { type RecordedTime, readToken } from "./token.js";

const END_BYTES = 2 ** 20;

async function readEnds(path: string): Promise<Ends> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const read = async (position: number): Promise<Buffer> => {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(Math.min(size, END_BYTES)), { position });
      return buffer.subarray(0, bytesRead);
    };
    return { head: await read(0), tail: await read(Math.max(0, size - END_BYTES)) };
  } finally {
    await file.close();
  }
}

/** Prints a line of a file list for each file. As with the real programs, a bad file leaves the exit code 0. */
async function summarise(
  usage: string,
  args: readonly string[],
  timeOf: (ends: Ends) => RecordedTime | undefined,
): Promise<number> {
  const help = `Usage: ${usage} FILE...\nSimulated by @difx/simulator.`;
  if (args.includes("-h") || args.includes("--help")) {
    console.log(help);
    return 0;
  }
  const rest = args.filter((arg) => arg !== "-s" && arg !== "--shortsum");
  const option = rest.find((arg) => arg.startsWith("-"));
  if (option) throw new Error(`the option ${option} is not modelled\n${help}`);
  if (rest.length === 0 || rest.length === args.length) throw new Error(`give -s and a file\n${help}`);
  for (const path of rest) {
    try {
      const ends = await readEnds(path);
      const time = readToken(ends.head) ?? timeOf(ends);
      if (!time) throw new Error("no frames were found");
      console.log(`${resolve(path)} ${time.startMjd.toFixed(8)} ${time.stopMjd.toFixed(8)}`);
    } catch (error) {
      console.error(`File ${path} summary failed: ${messageOf(error)}`);
    }
  }
  return 0;
}

export function vsum(args: string[]): Promise<number> {
  return summarise("vsum -s", args, vdifTime);
}

export async function m5bsum(args: string[]): Promise<number> {
  const rest = args.filter((arg) => arg !== "-f" && arg !== "--fixmjd");
  const at = rest.findIndex((arg) => arg === "-r" || arg === "--refmjd");
  const referenceMjd = at < 0 ? mjdFromDate(new Date()) : Number.parseInt(rest.splice(at, 2)[1] ?? "", 10);
  if (!(referenceMjd > 0)) throw new Error("-r needs an MJD");
  return summarise("m5bsum -s [-r MJD]", rest, (ends) => mark5bTime(ends, referenceMjd));
}
