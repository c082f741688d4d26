import { writeFileSync } from "node:fs";
import { messageOf } from "@difx/text";

/** Runs a stand-in's `main`, which gives the exit code. */
export async function runProgram(name: string, main: (args: string[]) => Promise<number>): Promise<void> {
  try {
    // On Linux, `ps` then shows the program's name and not "node".
    writeFileSync("/proc/self/comm", name);
  } catch {}
  // Whoever reads the output may go first, as when mpirun is killed.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    process.exitCode = await main(process.argv.slice(2));
  } catch (error) {
    process.stderr.write(`${name} (simulated): ${messageOf(error)}\n`);
    process.exitCode = 1;
  }
}
