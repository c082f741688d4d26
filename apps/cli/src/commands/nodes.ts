import type { Command } from "commander";
import { port, positiveInteger, positiveNumber, repeated, seconds } from "./values.js";

const CLUSTER_HELP = "the cluster file; by default $DIFX_MACHINES";
const LISTEN_HELP = "how long to listen for nodes; by default 11, a round of mk5daemon's reports";

const NODE_ACTIONS = [
  ["reset", "reset the StreamStor card of Mark5 units"],
  ["reboot", "reboot nodes, after asking"],
  ["poweroff", "power nodes off, after asking"],
] as const;

export function addNodeCommands(program: Command): void {
  program
    .command("nodes")
    .description("show the processors and the Mark5 and Mark6 units, with their loads and modules")
    .option("--watch", "go on showing changes, until Ctrl-C")
    .option("--module <vsn>", "say only which unit holds this module (may be repeated)", repeated)
    .option("--cluster <file>", CLUSTER_HELP)
    .option("--listen <seconds>", LISTEN_HELP, seconds)
    .option("--late-after <seconds>", "the silence after which a node is late; by default 60", positiveNumber)
    .option("--silent-after <seconds>", "and after which it is silent; by default 180", positiveNumber)
    .action(async (_, command: Command) =>
      (await import("../actions/nodes.js")).nodes(command.optsWithGlobals(), command),
    );

  const node = program.command("node").description("reset, reboot or power off nodes that run mk5daemon");
  for (const [action, description] of NODE_ACTIONS) {
    node
      .command(action)
      .description(description)
      .argument("[node...]", "by the names that `difx nodes` shows")
      .option(
        "--all",
        `every ${action === "reset" ? "Mark5 unit" : "node"} that is heard or in the cluster file`,
      )
      .option("-y, --yes", "do not ask")
      .option("--dry-run", "name the nodes, and send nothing")
      .option("--cluster <file>", `with --all, ${CLUSTER_HELP}`)
      .option("--listen <seconds>", `with --all, ${LISTEN_HELP}`, seconds)
      .action(async (names: string[], _, command: Command) => {
        const flags = command.optsWithGlobals();
        if (names.length > 0 === Boolean(flags.all)) command.error("error: give either nodes or --all");
        await (await import("../actions/node-command.js")).commandNodes(action, names, flags);
      });
  }

  program
    .command("agent")
    .description("report this machine's load as mk5daemon would, until Ctrl-C; it obeys no commands")
    .option("--interval <seconds>", "between reports", positiveNumber, 1)
    .option("--name <name>", "the name to report; by default this machine's")
    .option("--interface <name>", "count only this network interface (may be repeated)", repeated)
    .option("--count <number>", "stop after this many reports", positiveInteger)
    .action(async (_, command: Command) =>
      (await import("../actions/agent.js")).agent(command.optsWithGlobals()),
    );

  program
    .command("simulate")
    .description("keep a simulated cluster reporting on loopback, for `difx serve --simulate`, until Ctrl-C")
    .option("--port <port>", "the message port; by default that of --simulate", port)
    .option("--seconds <seconds>", "stop after this long", seconds)
    .action(async (_, command: Command) =>
      (await import("../actions/simulated-cluster.js")).simulate(command.optsWithGlobals()),
    );
}
