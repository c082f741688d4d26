import { spawn } from "node:child_process";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { parseUnitCommand } from "@difx/mark5";
import { launcherFolder } from "../launchers.js";
import { HOST_VARIABLE } from "../mpi/protocol.js";
import type { Environment } from "../settings.js";
import type { SimulatedNode } from "./description.js";

/** The commands for which a Mark5 unit's daemon starts a program. */
export const TASK_COMMAND = /^(getdir[ab]?|copy .+)$/i;

function runOn({ name }: SimulatedNode, env: Environment, program: string, args: string[]): Promise<void> {
  const options = { env: { ...env, [HOST_VARIABLE]: name }, stdio: "ignore" } as const;
  return new Promise((resolve) => {
    spawn(join(launcherFolder(), program), args, options)
      .on("error", () => resolve())
      .on("close", () => resolve());
  });
}

/** Runs mk5dir or mk5cp for a command. They report for themselves, in messages. */
export async function runTask(node: SimulatedNode, command: string, env: Environment): Promise<void> {
  const [word = "", ...args] = parseUnitCommand(command).text.split(" ");
  if (word === "copy") {
    await mkdir(args.at(-1) ?? "", { recursive: true });
    return runOn(node, env, "mk5cp", args);
  }
  const bank = word.slice("getdir".length);
  for (const module of bank ? [bank] : node.modules) await runOn(node, env, "mk5dir", ["-n", "-f", module]);
}
