import { type Command, InvalidArgumentError } from "commander";
import { port, seconds } from "./values.js";

type Actions = typeof import("../actions/files.js");

/** `HOST:PORT`, either of which may be left out. */
function server(text: string): { host: string | undefined; port: number | undefined } {
  const match = /^(?:\[([\da-f:.%\w]+)\]|([\w.-]*))(?::(\d*))?$/i.exec(text);
  if (!match || text === "")
    throw new InvalidArgumentError("It must be HOST:PORT, HOST, :PORT or a colon alone.");
  return { host: match[1] || match[2] || undefined, port: match[3] ? port(match[3]) : undefined };
}

function absolute(text: string): string {
  if (!text.startsWith("/")) throw new InvalidArgumentError("It must be an absolute path.");
  return text;
}

export function addConnectOptions(program: Command): void {
  program
    .option(
      "--connect <host:port>",
      "work through a guiServer; a part left out is $DIFX_CONTROL_HOST or $DIFX_CONTROL_PORT",
      server,
    )
    .option("--token-file <file>", "the file with the server's token, in place of $DIFX_TOKEN")
    .option(
      "--remote-dir <dir>",
      "where relative paths start on the server; by default at the working directory's own path",
      absolute,
    )
    .option("--server-timeout <seconds>", "give up a request that is unanswered this long (30)", seconds)
    .option("--reconnect-timeout <seconds>", "wait this long for a server that has gone (60)", seconds);
}

export function addRemoteCommands(program: Command): void {
  const add = (name: keyof Actions, description: string, least = 1): Command =>
    program
      .command(name)
      .description(description)
      .action(async (paths: string[], _, command: Command) => {
        if (paths.length < least) command.error("error: name what to take, and then where it is to go");
        await (await import("../actions/files.js"))[name](paths, command.optsWithGlobals());
      });

  add("ls", "list files on the host")
    .argument("[path...]", "files, directories or wildcards", ["."])
    .option("-l, --long", "show mode, owner, size and time")
    .option("-a, --all", "show names that start with a dot")
    .option("-d, --directory", "show a directory itself, not what it holds")
    .option("-p, --mark-directories", "put a slash after each directory");
  add("get", "copy files from the host to this machine")
    .usage("[options] <remote...> [local]")
    .argument(
      "<path...>",
      "files or wildcards, then a file, a directory (by default this one) or - for stdout",
    );
  add("put", "copy files from this machine to the host", 2)
    .usage("[options] <local...> <remote>")
    .argument("<path...>", "files or - for stdin, then a file or a directory");
  add("mkdir", "make directories on the host, with their parents").argument("<path...>");
  add("mv", "move or rename on the host", 2)
    .usage("[options] <from...> <to>")
    .argument("<path...>", "paths or wildcards, then the new path or a directory")
    .option("-f, --force", "replace what is there");
  add("rm", "remove files on the host")
    .argument("<path...>", "paths or wildcards")
    .option("-r, --recursive", "remove directories, with all that they hold")
    .option("-d, --dir", "remove empty directories")
    .option("-f, --force", "pass over what is not there")
    .option("-n, --dry-run", "print what would be removed, and change nothing");

  program
    .command("versions")
    .description("show the host's user, its DiFX versions and its DIFX variables")
    .option("--all", "show all its variables")
    .action(async (_, command: Command) =>
      (await import("../actions/versions.js")).versions(command.optsWithGlobals()),
    );
}
