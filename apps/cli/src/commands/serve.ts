import { Command, InvalidArgumentError, type ParseOptionsResult } from "commander";
import { list, port, repeated } from "./values.js";

/** guiServer's spellings, which commander has no way to declare. */
const OLD_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ["-mg", "--multicast-group"],
  ["--multicastGroup", "--multicast-group"],
  ["-mp", "--multicast-port"],
  ["--multicastPort", "--multicast-port"],
  ["-help", "--help"],
]);

class ServeCommand extends Command {
  override parseOptions(words: string[]): ParseOptionsResult {
    return super.parseOptions(words.map((word) => OLD_SPELLINGS.get(word) ?? word));
  }
}

function group(text: string): string {
  const octets = text.split(".");
  if (octets.length === 4 && octets.every((octet) => /^(0|[1-9]\d*)$/.test(octet) && Number(octet) < 256))
    return text;
  throw new InvalidArgumentError("It must be a dotted address, such as 224.2.2.1.");
}

export function addServeCommand(program: Command): void {
  const serve = new ServeCommand("serve")
    .copyInheritedSettings(program)
    .description("offer this machine to guiServer's clients and to --connect, until Ctrl-C")
    .argument("[port]", "by default $DIFX_MESSAGE_PORT, else 50200; 0 for any", (text) =>
      text === "0" ? 0 : port(text),
    )
    .option("--root <dir...>", "where clients may read and write; by default the working directory")
    .option("--read-root <dir...>", "where they may only read, such as recordings")
    .option("--listen <address>", "the address to listen on; 0.0.0.0 for all", "127.0.0.1")
    .option("--token-file <file>", "admit only clients that have this token; else $DIFX_TOKEN")
    .option("--log <file>", "append the log to this file, as lines of JSON, and not to stderr")
    .option("--multicast-group <address>", "or -mg: in place of $DIFX_MESSAGE_GROUP", group)
    .option("--multicast-port <port>", "or -mp: in place of $DIFX_MESSAGE_PORT, for messages alone", port)
    .option("-b, --base <dir>", "in place of $DIFX_BASE")
    .optionsGroup("What clients are allowed (each may be repeated):")
    .option("--allow <networks>", "admit these, such as 192.0.2.0/24; by default loopback", list)
    .option("--allow-node <names>", "run only on these nodes, with wildcards; by default on any", list)
    .option("--allow-program <name>", "a further delay model, mpirun or mpifxcorr", repeated)
    .option("--allow-prefix <words>", "a further execute script", repeated)
    .option("--allow-mpi-option <words>", "a further option of mpirun, with its values", repeated)
    .option("--allow-job-variable <names>", "further variables for a job's .input.env", list)
    .option("--allow-env <names>", "further variables of the environment to show", list)
    .option("--allow-command <commands>", "further commands to mk5daemon, such as Reboot", list)
    .option("--allow-message <kinds>", "further messages to multicast, such as parameter", list)
    .action(async (wanted: number | undefined, _, command: Command) =>
      (await import("../actions/serve.js")).serve(wanted, command),
    );
  program.addCommand(serve);
}
