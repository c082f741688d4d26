import { type Command, InvalidArgumentError, Option } from "commander";
import { list, seconds } from "./values.js";

/** `ID=WARNING:ERROR`, where either number may be left out, or `ID=off`. */
function limit(text: string, earlier: Readonly<Record<number, object>> = {}): Record<number, object> {
  const [, id, warning, error] = /^([1-9]\d{0,2})=(?:off|(?=:?\d)(\d+)?(?::(\d+)?)?)$/.exec(text) ?? [];
  if (!id) throw new InvalidArgumentError("It must be ID=WARNING, ID=WARNING:ERROR, ID=:ERROR or ID=off.");
  const bounds = { ...(warning && { warning: Number(warning) }), ...(error && { error: Number(error) }) };
  return { ...earlier, [Number(id)]: bounds };
}

export function addMark5Commands(program: Command): void {
  const mark5 = program.command("mark5").description("work with Mark5 modules and their units");
  const onModule = (name: string, description: string): Command =>
    mark5
      .command(name)
      .description(description)
      .option("-u, --unit <name>", "the unit that holds the module; by default the units are asked")
      .option("--wait <seconds>", "how long the units have to answer", seconds, 2);
  const SCANS = "numbers such as 1,3-5, the start of a name, a range of MJDs or bytes, all or last";

  onModule("dir", "list a module's scans")
    .argument("<file-or-vsn>", "a .dir or .dirlist file, or a module's VSN")
    .option("--scans <scans>", `only these: ${SCANS}`)
    .option("-l, --long", "show every field")
    .action(async (source: string, _, command: Command) =>
      (await import("../actions/mark5/directory.js")).dir(source, command.optsWithGlobals()),
    );
  onModule("generate", "have mk5dir read a module's directory afresh, and list it")
    .argument("<vsn>")
    .option("-l, --long", "show every field")
    .option("-v, --verbose", "show what mk5dir prints")
    .action(async (vsn: string, _, command: Command) =>
      (await import("../actions/mark5/directory.js")).generate(vsn, command.optsWithGlobals()),
    );
  onModule("copy", "copy scans from a module to files")
    .argument("<vsn>")
    .argument("<scans>", SCANS)
    .argument("<destination>", "a directory that the unit can write")
    .option("-f, --force", "replace earlier copies")
    .option("-n, --dry-run", "print the files that would be made")
    .option("-v, --verbose", "show what mk5cp prints")
    .action(async (vsn: string, scans: string, destination: string, _, command: Command) =>
      (await import("../actions/mark5/copy.js")).copy({ vsn, scans, destination }, command.optsWithGlobals()),
    );
  onModule("remove", "take scans out of a module's directory, keeping a backup")
    .argument("<file-or-vsn>", "a .dir or .dirlist file, or a module's VSN")
    .argument("<scans>", SCANS)
    .option("-y, --yes", "do not ask first")
    .option("-n, --dry-run", "print what would be removed, and change nothing")
    .action(async (source: string, scans: string, _, command: Command) =>
      (await import("../actions/mark5/remove.js")).remove(source, scans, command.optsWithGlobals()),
    );
  onModule("smart", "show the S.M.A.R.T. values of a module's drives")
    .argument("<vsn-or-unit>", "a module, or a unit for all of its modules")
    .option("--limit <id=warning:error>", "set an attribute's limits, or turn them off with ID=off", limit)
    .action(async (subject: string, _, command: Command) =>
      (await import("../actions/mark5/smart.js")).smart(subject, command.optsWithGlobals()),
    );
  mark5
    .command("send")
    .description("send a command to the mk5daemon of some nodes")
    .argument("<command>", 'such as GetVSN, or "copy A 1-3 /data/ex1" in quotes')
    .argument("[node...]", "names, as the nodes report them")
    .option("-u, --unit <name>", "a further node", list)
    .addOption(
      new Option("--group <kind>", "every node of a kind").choices(["all", "mark5", "mark6", "processor"]),
    )
    .option("-y, --yes", "do not ask before a command that disrupts, reboots or erases")
    .option("-n, --dry-run", "print what would be sent")
    .action(async (text: string, named: string[], _, command: Command) => {
      const flags = command.optsWithGlobals();
      const nodes = [...named, ...(flags.unit ?? [])];
      if (nodes.length > 0 === Boolean(flags.group))
        command.error("error: name either some nodes or a --group");
      await (await import("../actions/mark5/send.js")).send(
        text,
        flags.group ? { group: flags.group } : nodes,
        flags,
      );
    });
}
