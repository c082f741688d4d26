import type { ClientCall } from "@difx/guiserver-protocol";
import type { Finding } from "@difx/host";
import type {
  ConfigCheck,
  FileInfo,
  FileListOptions,
  FileListResult,
  FileStream,
  HostInfo,
  JobStatus,
  LsOptions,
  ModelOptions,
  ProgramChoice,
  ProgramOptions,
  ReadFileOptions,
  Run,
  StartRequest,
  TransferOptions,
} from "@difx/host/core";
import type { Backend } from "../backend.js";
import { isLoss } from "../errors.js";
import type { Channel } from "../link/channel.js";
import type { Link } from "../link/link.js";
import { callMethod, callOn, callProgram, SLOW, SLOW_CHANGE } from "./call.js";
import { RemoteRun, type RunHandle } from "./run.js";
import { download, type FileData, upload } from "./transfer.js";

const KEPT_IDS = 4096;

/** The host behind a server that takes calls. */
export class ExtendedHost implements Backend {
  readonly #link: Link;
  /** The runs that this client launched. */
  readonly #launched = new Set<string>();
  readonly #selected = new WeakMap<Channel, string>();

  constructor(link: Link) {
    this.#link = link;
  }

  readStream(path: string, options: ReadFileOptions = {}): Promise<FileStream> {
    return download(this.#link, path, options);
  }

  writeFile(path: string, data: FileData, options: TransferOptions = {}): Promise<void> {
    return upload(this.#link, path, data, options);
  }

  stat(path: string): Promise<FileInfo | undefined> {
    return callOn(this.#link, "stat", { path });
  }

  readDirectory(path: string): Promise<FileInfo[]> {
    return callOn(this.#link, "readDirectory", { path });
  }

  glob(pattern: string): Promise<string[]> {
    return callOn(this.#link, "glob", { pattern });
  }

  ls(pattern: string, { long, all, directory, markDirectories }: LsOptions = {}): Promise<string[]> {
    return callOn(this.#link, "ls", { pattern, long, all, directory, markDirectories });
  }

  mkdir(path: string): Promise<void> {
    return callOn(this.#link, "mkdir", { path });
  }

  rmdir(path: string): Promise<void> {
    return callOn(this.#link, "rmdir", { path }, { once: true });
  }

  remove(path: string, options?: { readonly recursive?: boolean | undefined }): Promise<void> {
    return callOn(this.#link, "remove", { path, recursive: options?.recursive }, SLOW_CHANGE);
  }

  move(from: string, to: string, options?: { readonly overwrite?: boolean | undefined }): Promise<void> {
    return callOn(this.#link, "move", { from, to, overwrite: options?.overwrite }, SLOW_CHANGE);
  }

  /** The server keeps a choice for each connection, so it is made again on a new one. */
  describe({ version, executeScript }: ProgramChoice): Promise<HostInfo> {
    const choice = JSON.stringify({ version, executeScript });
    const describe = async (channel: Channel): Promise<HostInfo> => {
      if ((this.#selected.get(channel) ?? "{}") !== choice) {
        await callMethod(channel, "select", { version, executeScript }, SLOW);
        this.#selected.set(channel, choice);
      }
      return callMethod(channel, "describe", {}, SLOW);
    };
    return this.#link.attempt((channel) => channel.scripts.pass(() => describe(channel), choice));
  }

  diagnose(): Promise<Finding[]> {
    return callOn(this.#link, "diagnose", {}, SLOW);
  }

  time(): Promise<string> {
    return callOn(this.#link, "time", {});
  }

  makeJobs(path: string, options: ProgramOptions = {}): Promise<string[]> {
    return callProgram(this.#link, "makeJobs", { path }, options, SLOW_CHANGE);
  }

  makeModel(path: string, options: ModelOptions = {}): Promise<void> {
    return callProgram(this.#link, "makeModel", { path, program: options.program }, options, SLOW_CHANGE);
  }

  checkConfig(path: string, options: ProgramOptions = {}): Promise<ConfigCheck> {
    return callProgram(this.#link, "checkConfig", { path }, options, SLOW);
  }

  makeFileList(
    files: readonly string[],
    destination: string,
    options: FileListOptions,
  ): Promise<FileListResult> {
    const { format, referenceMjd } = options;
    const send = async (call: ClientCall): Promise<void> => {
      await call.send({ body: Buffer.from(JSON.stringify(files)) });
      call.end();
    };
    return callProgram(this.#link, "makeFileList", { destination, format, referenceMjd }, options, {
      ...SLOW,
      send,
    });
  }

  probeNode(node: string, options?: { readonly signal?: AbortSignal | undefined }): Promise<boolean> {
    return callOn(this.#link, "probeNode", { node }, { ...SLOW, signal: options?.signal });
  }

  async start(request: StartRequest): Promise<Run> {
    const silenceSeconds = request.silenceSeconds === Number.POSITIVE_INFINITY ? 0 : request.silenceSeconds;
    const handle = await callOn<RunHandle>(
      this.#link,
      "start",
      { ...request, silenceSeconds },
      SLOW_CHANGE,
    ).catch(async (error) => {
      // The job may have been launched all the same.
      const running = isLoss(error) && (await this.#find(request.input).catch(() => undefined));
      if (!running) throw error;
      return running;
    });
    this.#launched.add(handle.id);
    for (const id of this.#launched) if (this.#launched.size > KEPT_IDS) this.#launched.delete(id);
    return new RemoteRun(this.#link, handle, true);
  }

  async attach(input: string): Promise<Run | undefined> {
    const handle = await this.#find(input);
    return handle && new RemoteRun(this.#link, handle, this.#launched.has(handle.id));
  }

  runAfter(input: string, command: readonly string[], options: ProgramOptions = {}): Promise<void> {
    return callProgram(this.#link, "runAfter", { input, command }, options, SLOW_CHANGE);
  }

  status(pattern: string): Promise<JobStatus[]> {
    return callOn(this.#link, "status", { pattern }, SLOW);
  }

  sendMessage(body: Uint8Array): Promise<void> {
    return callOn(this.#link, "sendMessage", {}, { body, once: true });
  }

  #find(input: string): Promise<RunHandle | undefined> {
    return callOn(this.#link, "attach", { input }, SLOW);
  }
}
