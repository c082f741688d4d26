import type { Environment } from "../settings.js";
import { followCommands } from "./command-log.js";
import { Daemon } from "./daemon.js";
import { isAddressed, SIMULATED_CLUSTER } from "./description.js";
import { clusterFolder, messagePort } from "./folder.js";
import { Lock } from "./lock.js";
import { openSender } from "./sender.js";
import { runTask } from "./tasks.js";

/** The running nodes of the simulated cluster. */
export interface SimulatedNodes {
  /** The loopback port to which they report. */
  readonly port: number;
  /** Resolves once any mk5dir or mk5cp that they started has ended. */
  close(): Promise<void>;
}

const POLL_MS = 50;
/** Often enough that a listener need not ask, nor wait. */
const POLLS_PER_ROUND = 5;

/**
 * Starts the nodes of `SIMULATED_CLUSTER` in this process, given what `simulatorEnvironment` made. They report to
 * its port on 127.0.0.1 four times a second, and obey the stand-in for mk5control. A port has one cluster: if it is
 * running already, these nodes wait, and take over when it ends.
 * @throws `DifxError` with the code `NO_FOLDER`.
 */
export async function startSimulatedNodes(env: Environment): Promise<SimulatedNodes> {
  const port = messagePort(env);
  const folder = clusterFolder(port);
  const lock = new Lock(folder, "cluster");
  const freshCommands = followCommands(folder);
  const sender = await openSender(port);
  const isBusy = ({ node }: Daemon): boolean =>
    node.kind === "mark5" && new Lock(folder, node.name).holder() !== undefined;
  let daemons: Daemon[] | undefined;
  let polls = 0;
  let tasks: Promise<unknown> = Promise.resolve();

  const deliver = (daemon: Daemon, command: string, now: number): void => {
    daemon.obey(command, now, isBusy(daemon)).forEach(sender.send);
    if (!daemon.startsTask(command, now)) return;
    // As from a real daemon, a command that makes no sense gets no answer.
    const task = runTask(daemon.node, command, env).catch(() => undefined);
    tasks = tasks.then(() => task);
  };
  const poll = (): void => {
    const now = Date.now() / 1000;
    const commands = freshCommands();
    if (!lock.take()) return;
    daemons ??= SIMULATED_CLUSTER.map((node) => new Daemon(node, now));
    const due = polls++ % POLLS_PER_ROUND === 0;
    for (const daemon of daemons) {
      for (const { command, to } of commands) if (isAddressed(daemon.node, to)) deliver(daemon, command, now);
      if (due) daemon.round(now, isBusy(daemon)).forEach(sender.send);
    }
  };
  const timer = setInterval(poll, POLL_MS);
  let closed: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    clearInterval(timer);
    // A command that was sent just before the end is still answered.
    poll();
    lock.release();
    await Promise.all([tasks, sender.close()]);
  };
  return { port, close: () => (closed ??= close()) };
}
