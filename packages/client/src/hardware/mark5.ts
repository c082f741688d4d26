import {
  HostError,
  type HostFiles,
  ignoreNotFound,
  type OutputLine,
  type ProgramOptions,
} from "@difx/host/core";
import { quoteOutput } from "../legacy/context.js";
import { withScript } from "../legacy/installation.js";
import { absolute, quoted, requireFit, word } from "../legacy/shell.js";
import { keepOpen, talk } from "../legacy/talk.js";
import type { Channel } from "../link/channel.js";
import type { Link } from "../link/link.js";

/** A module, and the Mark5 unit that holds it. */
export interface ModulePlace {
  readonly unit: string;
  readonly vsn: string;
}

/** A module's directory file. */
export interface ModuleDirectory {
  /** On the unit. */
  readonly path: string;
  readonly text: string;
  /** What mk5dir and mpirun printed. */
  readonly output: readonly OutputLine[];
}

/** What a program printed. The protocol carries no exit code, and calls every run finished. */
export interface ProgramReport {
  readonly output: readonly OutputLine[];
  /** Whether it wrote to standard error. */
  readonly complained: boolean;
}

/** What a copy from a module left. */
export interface CopyReport extends ProgramReport {
  /** The files in the destination that are new or changed. Empty if the server does not see that directory. */
  readonly files: readonly string[];
}

/** Options of {@link Mark5.directory}. */
export interface DirectoryOptions extends ProgramOptions {
  /** Has mk5dir read the module again first. */
  readonly generate?: boolean | undefined;
}

/** A server's Mark5 units. */
export interface Mark5 {
  /** Multicasts a command, such as `GetVSN`, to the mk5daemon of these units or of `all`. Answers come as messages. */
  command(units: readonly string[], command: string): Promise<void>;
  /** Runs mk5control. */
  control(unit: string, command: string, options?: ProgramOptions): Promise<ProgramReport>;
  /** Reads `$MARK5_DIR_PATH/<vsn>.dir` on the unit. */
  directory(module: ModulePlace, options?: DirectoryOptions): Promise<ModuleDirectory>;
  /** Runs mk5cp. `scans` is as it takes them, such as `1-20,25`. */
  copy(
    module: ModulePlace,
    scans: string,
    destination: string,
    options?: ProgramOptions,
  ): Promise<CopyReport>;
}

type Item = { readonly kind: string; readonly text?: string };
type Request = Parameters<typeof talk<"mk5Control" | "getDirectory" | "mark5Copy">>[1];

const KEPT_LINES = 1000;
/** Room for the words that the server adds to a command. */
const OWN_WORDS = "mpirun -host mk5control -n -f";

export class RemoteMark5 implements Mark5 {
  constructor(
    private readonly link: Link,
    private readonly files: Pick<HostFiles, "readDirectory">,
    private readonly withChoice: <Options extends ProgramOptions>(options: Options) => Options,
  ) {}

  async command(units: readonly string[], command: string): Promise<void> {
    if (units.length === 0) throw new HostError("BAD_REQUEST", `no unit is named for ${command}`);
    const request = { kind: "command", to: units.map((unit) => word("a host name", unit)), command } as const;
    const send = (channel: Channel): Promise<void> => {
      channel.connection.post(request);
      return channel.roundTrip();
    };
    await this.link.attempt(send, { once: true });
  }

  async control(unit: string, command: string, options: ProgramOptions = {}): Promise<ProgramReport> {
    const request = {
      kind: "mk5Control",
      targetNode: word("a host name", unit),
      command: word("a command", command),
    } as const;
    const { output, last } = await this.#converse(request, options);
    if (last !== "done")
      throw new HostError("PROGRAM_FAILED", `mk5control was not run${quoteOutput(output)}`);
    return reportOf(output);
  }

  async directory(module: ModulePlace, options: DirectoryOptions = {}): Promise<ModuleDirectory> {
    const { unit, vsn } = module;
    const request = {
      kind: "getDirectory",
      ...placeOf(module),
      generateNew: options.generate ?? false,
    } as const;
    let [path, text] = ["", ""];
    let refusal: HostError | undefined;
    const { output, last } = await this.#converse(request, options, (item) => {
      if (item.kind === "path") path = item.text ?? "";
      if (item.kind === "line") text += `${item.text}\n`;
      if (item.kind === "notFound") refusal = new HostError("NOT_FOUND", `${path}: no such file on ${unit}`);
      if (item.kind === "noDirectoryPath")
        refusal = new HostError("NOT_FOUND", `MARK5_DIR_PATH is not set, or ${unit} is not reached`);
    });
    if (last === "done" && text !== "") return { path, text, output };
    throw (
      refusal ??
      new HostError("PROGRAM_FAILED", `the directory of ${vsn} was not read on ${unit}${quoteOutput(output)}`)
    );
  }

  async copy(
    module: ModulePlace,
    scans: string,
    destination: string,
    options: ProgramOptions = {},
  ): Promise<CopyReport> {
    const { original } = await this.link.channel(options);
    const request = {
      kind: "mark5Copy",
      ...placeOf(module),
      scans: word("a list of scans", scans),
      destination: original ? quoted(absolute(destination)) : absolute(destination),
    } as const;
    const list = async (): Promise<string[][]> =>
      ((await this.files.readDirectory(destination).catch(ignoreNotFound)) ?? []).map((file) => [
        file.path,
        `${file.size} ${file.modified}`,
      ]);
    const before = new Set((await list()).map(String));
    const { output, last } = await this.#converse(request, options);
    if (last !== "done")
      throw new HostError("PROGRAM_FAILED", `${module.vsn} was not copied${quoteOutput(output)}`);
    const files = (await list()).filter((file) => !before.has(String(file))).flatMap(([path]) => path ?? []);
    return { ...reportOf(output), files };
  }

  /** None of these is sent twice, since each acts on a recorder. */
  #converse(
    request: Request,
    given: ProgramOptions,
    onItem?: (item: Item) => void,
  ): Promise<{ output: OutputLine[]; last: string }> {
    const options = this.withChoice(given);
    const { signal, onOutput } = options;
    const converse = async (
      channel: Channel,
      prefix: string,
    ): Promise<{ output: OutputLine[]; last: string }> => {
      requireFit(request.kind, OWN_WORDS, prefix, ...Object.values(request).map(String));
      const output: OutputLine[] = [];
      let last = "";
      for await (const item of talk(channel, request, { what: request.kind, endless: true, signal })) {
        last = item.kind;
        onItem?.(item);
        if (item.kind !== "output" && item.kind !== "warning" && item.kind !== "error") continue;
        const line = { stream: item.kind === "output" ? "stdout" : "stderr", text: item.text } as const;
        if (output.push(line) > KEPT_LINES) output.shift();
        onOutput?.(line);
      }
      keepOpen(channel, 1200);
      return { output, last };
    };
    return this.link.attempt(
      (channel) => withScript(channel, options, (prefix) => converse(channel, prefix)),
      { signal, once: true },
    );
  }
}

function placeOf({ unit, vsn }: ModulePlace): { readonly mark5: string; readonly vsn: string } {
  return { mark5: word("a host name", unit), vsn: word("a VSN", vsn) };
}

function reportOf(output: readonly OutputLine[]): ProgramReport {
  return { output, complained: output.some(({ stream }) => stream === "stderr") };
}
