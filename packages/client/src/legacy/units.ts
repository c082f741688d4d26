import { hostname } from "node:os";
import {
  type CopiedFile,
  type CopyRequest,
  checkCopyRequest,
  checkModulePlace,
  checkUnitCommand,
  commandDatagrams,
  type DirectoryFile,
  type DirectoryFileOptions,
  type FileInfo,
  HostError,
  type HostFiles,
  type HostUnits,
  type ModulePlace,
  type OutputLine,
  type ProgramOptions,
  quoteComplaints,
  type UnitTarget,
} from "@difx/host/core";
import type { Channel } from "../link/channel.js";
import type { Link } from "../link/link.js";
import { withScript } from "./installation.js";
import { requireFit } from "./shell.js";
import { keepOpen, talk } from "./talk.js";

type Item = { readonly kind: string; readonly text?: string };
type Request = Parameters<typeof talk<"mk5Control" | "getDirectory" | "mark5Copy">>[1];

/** The protocol carries no exit code, and calls every run of a program finished. */
interface Report {
  readonly output: readonly OutputLine[];
  /** The kinds of all the items that came. */
  readonly seen: ReadonlySet<string>;
}

const KEPT_LINES = 200;
/** Room for the words that the server adds to a command. */
const OWN_WORDS = "mpirun -host mk5control -n -f";
const MAX_TARGET_BYTES = 255;

const stampOf = (file: FileInfo): string => `${file.path} ${file.size} ${file.modified}`;

/** A server's Mark5 units, through the original protocol's conversations. */
export class LegacyUnits implements HostUnits {
  constructor(
    private readonly link: Link,
    private readonly files: Pick<HostFiles, "readDirectory" | "stat">,
  ) {}

  async sendUnitCommand(
    command: Parameters<HostUnits["sendUnitCommand"]>[0],
    nodes: UnitTarget,
    options: ProgramOptions = {},
  ): Promise<void> {
    const checked = checkUnitCommand(command, nodes);
    const [text, targetNode] = [checked.command.text, checked.to.join(" ")];
    if (checked.suitsMk5control && /^\w{1,31}$/.test(text) && targetNode.length <= MAX_TARGET_BYTES) {
      const { output, seen } = await this.#converse(
        { kind: "mk5Control", command: text, targetNode },
        options,
      );
      if (seen.has("done") && !seen.has("error")) return;
      if (!output.some((line) => /mk5control.*not found/.test(line.text))) {
        throw new HostError("PROGRAM_FAILED", `mk5control ${text} failed${quoteComplaints(output)}`);
      }
    }
    const send = (channel: Channel): Promise<void> => {
      for (const datagram of commandDatagrams(checked, hostname())) channel.connection.sendMessage(datagram);
      return channel.roundTrip();
    };
    await this.link.attempt(send, { signal: options.signal, once: true });
  }

  /** The date that the original sends is garbled, so a time is given only where the server sees the file itself. */
  async readDirectoryFile(module: ModulePlace, options: DirectoryFileOptions = {}): Promise<DirectoryFile> {
    const { unit, vsn } = checkModulePlace(module);
    const generateNew = options.generate ?? false;
    const folder = (await this.link.channel(options)).server.environment.MARK5_DIR_PATH;
    const look = (path: string): Promise<FileInfo | undefined> =>
      this.files.stat(path).catch(() => undefined);
    const before = generateNew && folder ? await look(`${folder}/${vsn}.dir`) : undefined;

    let [path, text] = ["", ""];
    const request = { kind: "getDirectory", mark5: unit, vsn, generateNew } as const;
    const { output, seen } = await this.#converse(request, options, (item) => {
      if (item.kind === "line") text += `${item.text}\n`;
      if (item.kind !== "path") return;
      path = item.text ?? "";
      options.onPath?.(path);
    });
    if (seen.has("noDirectoryPath")) {
      throw new HostError(
        "NOT_FOUND",
        `MARK5_DIR_PATH is not set, or ${unit} does not answer${quoteComplaints(output)}`,
      );
    }
    const after = seen.has("done") ? await look(path) : undefined;
    const isNew = after ? after.modified !== before?.modified : seen.has("done") && seen.has("generated");
    if (generateNew && !isNew) {
      throw new HostError(
        "PROGRAM_FAILED",
        `mk5dir did not write ${path || vsn} on ${unit}${quoteComplaints(output)}`,
      );
    }
    if (seen.has("notFound")) return { path, bytes: undefined };
    if (seen.has("done")) return { path, bytes: new TextEncoder().encode(text), modified: after?.modified };
    throw new HostError(
      "PROGRAM_FAILED",
      `the directory of ${vsn} was not read on ${unit}${quoteComplaints(output)}`,
    );
  }

  async runCopy(given: CopyRequest, options: ProgramOptions = {}): Promise<CopiedFile[] | undefined> {
    const { unit, vsn, scans, destination } = checkCopyRequest(given);
    const list = (): Promise<FileInfo[] | undefined> =>
      this.files.readDirectory(destination).catch((error) => {
        if (!(error instanceof HostError) || error.code === "CLOSED") throw error;
        return undefined;
      });
    const before = new Set((await list())?.map(stampOf));
    const { output, seen } = await this.#converse(
      { kind: "mark5Copy", mark5: unit, vsn, scans, destination },
      options,
    );
    if (!seen.has("done"))
      throw new HostError("PROGRAM_FAILED", `${vsn} was not copied${quoteComplaints(output)}`);
    const written = (await list())?.filter((file) => file.kind === "file" && !before.has(stampOf(file)));
    return written?.map(({ path, size }) => ({ path, size }));
  }

  /** None of these is sent twice, since each acts on a recorder. */
  #converse(request: Request, options: ProgramOptions, onItem?: (item: Item) => void): Promise<Report> {
    const { signal, onOutput } = options;
    const converse = async (channel: Channel, prefix: string): Promise<Report> => {
      requireFit(request.kind, OWN_WORDS, prefix, ...Object.values(request).map(String));
      const output: OutputLine[] = [];
      const seen = new Set<string>();
      for await (const item of talk(channel, request, { what: request.kind, endless: true, signal })) {
        seen.add(item.kind);
        onItem?.(item);
        if (item.kind !== "output" && item.kind !== "warning" && item.kind !== "error") continue;
        const line = { stream: item.kind === "output" ? "stdout" : "stderr", text: item.text } as const;
        if (output.push(line) > KEPT_LINES) output.shift();
        onOutput?.(line);
      }
      keepOpen(channel, 1200);
      return { output, seen };
    };
    return this.link.attempt(
      (channel) => withScript(channel, options, (prefix) => converse(channel, prefix)),
      {
        signal,
        once: true,
      },
    );
  }
}
