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
  OutputLine,
  ProgramChoice,
  ProgramOptions,
  ReadFileOptions,
  Run,
  StartRequest,
  TransferOptions,
} from "@difx/host/core";
import type { Backend } from "../backend.js";
import { ClientError, isLoss } from "../errors.js";
import type { Channel } from "../link/channel.js";
import type { AttemptOptions, Link } from "../link/link.js";
import { type CallOptions, callMethod } from "./call.js";
import { RemoteRun, type RunHandle } from "./run.js";
import { download, type FileData, upload } from "./transfer.js";

interface Report {
  readonly output?: OutputLine;
  readonly progress?: { done: number; total: number; entry?: FileListResult["entries"][number] };
}

const KEPT_IDS = 4096;
const SLOW = { endless: true } as const;
const SLOW_CHANGE = { endless: true, once: true } as const;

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
    return this.#call("stat", { path });
  }

  readDirectory(path: string): Promise<FileInfo[]> {
    return this.#call("readDirectory", { path });
  }

  glob(pattern: string): Promise<string[]> {
    return this.#call("glob", { pattern });
  }

  ls(pattern: string, { long, all, directory, markDirectories }: LsOptions = {}): Promise<string[]> {
    return this.#call("ls", { pattern, long, all, directory, markDirectories });
  }

  mkdir(path: string): Promise<void> {
    return this.#call("mkdir", { path });
  }

  rmdir(path: string): Promise<void> {
    return this.#call("rmdir", { path }, { once: true });
  }

  remove(path: string, options?: { readonly recursive?: boolean | undefined }): Promise<void> {
    return this.#call("remove", { path, recursive: options?.recursive }, SLOW_CHANGE);
  }

  move(from: string, to: string, options?: { readonly overwrite?: boolean | undefined }): Promise<void> {
    return this.#call("move", { from, to, overwrite: options?.overwrite }, SLOW_CHANGE);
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
    return this.#call("diagnose", {}, SLOW);
  }

  time(): Promise<string> {
    return this.#call("time", {});
  }

  makeJobs(path: string, options: ProgramOptions = {}): Promise<string[]> {
    return this.#program("makeJobs", { path }, options, SLOW_CHANGE);
  }

  makeModel(path: string, options: ModelOptions = {}): Promise<void> {
    return this.#program("makeModel", { path, program: options.program }, options, SLOW_CHANGE);
  }

  checkConfig(path: string, options: ProgramOptions = {}): Promise<ConfigCheck> {
    return this.#program("checkConfig", { path }, options, SLOW);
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
    return this.#program("makeFileList", { destination, format, referenceMjd }, options, { ...SLOW, send });
  }

  probeNode(node: string, options?: { readonly signal?: AbortSignal | undefined }): Promise<boolean> {
    return this.#call("probeNode", { node }, { ...SLOW, signal: options?.signal });
  }

  async start(request: StartRequest): Promise<Run> {
    const silenceSeconds = request.silenceSeconds === Number.POSITIVE_INFINITY ? 0 : request.silenceSeconds;
    const handle = await this.#call<RunHandle>("start", { ...request, silenceSeconds }, SLOW_CHANGE).catch(
      async (error) => {
        // The job may have been launched all the same.
        const running = isLoss(error) && (await this.#find(request.input).catch(() => undefined));
        if (!running) throw error;
        return running;
      },
    );
    this.#launched.add(handle.id);
    for (const id of this.#launched) if (this.#launched.size > KEPT_IDS) this.#launched.delete(id);
    return new RemoteRun(this.#link, handle, true);
  }

  async attach(input: string): Promise<Run | undefined> {
    const handle = await this.#find(input);
    return handle && new RemoteRun(this.#link, handle, this.#launched.has(handle.id));
  }

  status(pattern: string): Promise<JobStatus[]> {
    return this.#call("status", { pattern }, SLOW);
  }

  sendMessage(body: Uint8Array): Promise<void> {
    return this.#call("sendMessage", {}, { body, once: true });
  }

  #find(input: string): Promise<RunHandle | undefined> {
    return this.#call("attach", { input }, SLOW);
  }

  #program<T>(
    method: string,
    args: object,
    { version, executeScript, signal, onOutput, onProgress }: Partial<FileListOptions>,
    options: CallOptions & AttemptOptions,
  ): Promise<T> {
    const onReport = (head: unknown): void => {
      const { output, progress } = head as Report;
      if (output) onOutput?.(output);
      if (progress) onProgress?.(progress.done, progress.total, progress.entry);
    };
    return this.#call(method, { ...args, version, executeScript }, { ...options, signal, onReport });
  }

  #call<T>(method: string, args: object, options: CallOptions & AttemptOptions = {}): Promise<T> {
    return this.#link.attempt(
      (channel) =>
        channel.calls
          .pass(() => callMethod<T>(channel, method, args, options))
          .catch((thrown) => {
            const error = channel.explain(thrown);
            if (!isLoss(error) || !options.once) throw error;
            throw new ClientError(
              error.code,
              `${error.message}, so it is not known whether ${method} was done`,
            );
          }),
      options,
    );
  }
}
