import {
  type ConfigCheck,
  type CopiedFile,
  type CopyRequest,
  checkUnitCommand,
  type DirectoryFile,
  type DirectoryFileOptions,
  type FileListOptions,
  type FileListResult,
  type Host,
  HostError,
  type HostInfo,
  type JobStatus,
  jobFile,
  type MessageStream,
  type ModelOptions,
  type ModulePlace,
  type ProgramChoice,
  type ProgramOptions,
  type Run,
  type StartRequest,
  type UnitTarget,
} from "@difx/host/core";
import type { UnitCommand } from "@difx/mark5";
import type { Log } from "../log.js";
import { Turns } from "../waiting.js";
import { checkAfterStep } from "./after-step.js";
import { shownEnvironment } from "./environment.js";
import { GuardedFiles } from "./guarded-files.js";
import { JobChecks } from "./job-checks.js";
import { checkCommandPaths, guardedCopy, guardedDirectoryFile } from "./modules.js";
import { MulticastRule } from "./multicast.js";
import { allowedChoice, checkLaunch, checkModelCommand, checkNodes } from "./programs.js";
import { Refusal } from "./refusal.js";
import type { Rules } from "./rules.js";
import { holdDuring, withLoggedStop } from "./runs.js";
import type { Scope } from "./scope.js";
import { statusWithin } from "./status.js";

type Cancellable = { readonly signal?: AbortSignal | undefined };

/**
 * One client's view of the server's host. This is the one place where the roots and allow-lists are enforced and
 * work is logged: every conversation and call is given this, and never the host itself.
 */
export class GuardedHost extends GuardedFiles implements Host {
  readonly #peer: string;
  readonly #multicast: MulticastRule;
  /** Apart from the other programs, so that `stopcopy` never waits for the copies that it is to stop. */
  readonly #commands = new Turns(2);
  /** Kept here and given with each call, since the host's own choice is shared by all clients. */
  #choice: ProgramChoice = {};

  /** @param peer - The client's address. */
  constructor(rules: Rules, log: Log, peer: string) {
    super(rules, log);
    this.#peer = peer;
    this.#multicast = new MulticastRule(rules.allow);
  }

  async describe(): Promise<HostInfo> {
    const info = await this.rules.host.describe();
    const environment = shownEnvironment(info.environment, this.rules);
    const { version, executeScript } = this.#choice;
    const script = executeScript ?? (version && `${info.base}/bin/rungeneric.${version}`);
    if (script === undefined || script === info.executeScript.join(" ")) return { ...info, environment };
    // A host describes only its own choice, whose version is not this one's.
    const { DIFX_VERSION: _version, DIFX_LABEL: _label, ...rest } = environment;
    return { ...info, executeScript: script.split(/\s+/).filter(Boolean), environment: rest };
  }

  select(choice: ProgramChoice): Promise<void> {
    return this.guarded("select", choice.executeScript ?? choice.version ?? "", async () => {
      this.#choice = await this.#allowed(choice);
    });
  }

  makeJobs(v2dFile: string, options: ProgramOptions = {}): Promise<string[]> {
    return this.#program("vex2difx", v2dFile, options, async (scope, checked) => {
      await new JobChecks(this.rules, scope).forVex2difx(v2dFile);
      return this.rules.host.makeJobs(v2dFile, checked);
    });
  }

  makeFileList(
    files: readonly string[],
    destination: string,
    options: FileListOptions,
  ): Promise<FileListResult> {
    return this.#program("filelist", destination, options, async (scope, checked) => {
      await scope.take(destination, "write");
      for (const file of files) await scope.take(file, "read");
      return this.rules.host.makeFileList(files, destination, checked);
    });
  }

  makeModel(calcFile: string, options: ModelOptions = {}): Promise<void> {
    return this.#program("model", calcFile, options, async (scope, checked) => {
      checkModelCommand(options.program, await this.rules.host.describe(), this.rules.allow);
      await new JobChecks(this.rules, scope).forModel(calcFile);
      return this.rules.host.makeModel(calcFile, checked);
    });
  }

  checkConfig(input: string, options: ProgramOptions = {}): Promise<ConfigCheck> {
    return this.#program("check", input, options, async (scope, checked) => {
      await new JobChecks(this.rules, scope).forConfigCheck(input);
      return this.rules.host.checkConfig(input, checked);
    });
  }

  probeNode(node: string, options: Cancellable = {}): Promise<boolean> {
    return this.#program("probe", node, options, (_, { signal }) => {
      checkNodes([node], this.rules.allow);
      return this.rules.host.probeNode(node, { signal });
    });
  }

  start(request: StartRequest): Promise<Run> {
    return this.guarded("start", request.input, async () => {
      checkLaunch(request, this.rules.allow, this.#peer);
      const checked = await this.#withChoice(request);
      const scope = this.newScope("start");
      try {
        await new JobChecks(this.rules, scope).forStart(request);
        this.rules.signal.throwIfAborted();
        const run = await this.rules.host.start(checked);
        void holdDuring(run, scope, this.log, this.rules.signal);
        return withLoggedStop(run, this.log);
      } catch (error) {
        scope.release();
        throw error;
      }
    });
  }

  attach(input: string): Promise<Run | undefined> {
    return this.guarded("attach", input, async (scope) => {
      // Whoever has a run can stop it, which is more than reading.
      await scope.take(jobFile(input, ".runs"), "make");
      const run = await this.rules.host.attach(input);
      return run && withLoggedStop(run, this.log);
    });
  }

  runAfter(input: string, command: readonly string[], options: ProgramOptions = {}): Promise<void> {
    return this.#program("after", `${input}: ${command.join(" ")}`, options, async (scope, checked) => {
      await checkAfterStep(this.rules, scope, input, command);
      return this.rules.host.runAfter(input, command, checked);
    });
  }

  async releaseAllocations(options?: { readonly idleOnly?: boolean | undefined }): Promise<void> {
    await this.rules.host.releaseAllocations?.(options);
  }

  status(pattern: string): Promise<JobStatus[]> {
    return this.guarded("status", pattern, (scope) => statusWithin(this.rules.host, scope, pattern));
  }

  async messages(): Promise<MessageStream> {
    throw new Refusal("a client hears messages through the server's relay, which listens once for all");
  }

  async sendMessage(datagram: Uint8Array): Promise<void> {
    const { bytes, summary } = await this.guarded("examine", "a message", async (scope) => {
      const checked = this.#multicast.check(datagram);
      await checkCommandPaths(scope, checked.command);
      return checked;
    });
    await this.guarded("multicast", summary, () => this.rules.host.sendMessage(bytes));
  }

  async sendUnitCommand(
    given: UnitCommand | string,
    nodes: UnitTarget,
    options: ProgramOptions = {},
  ): Promise<void> {
    const { command, to } = checkUnitCommand(given, nodes);
    await this.guarded("command", `${command.text} to ${to.join(", ")}`, async (scope) => {
      this.#multicast.checkCommand(command.text);
      await checkCommandPaths(scope, command.text);
      const checked = await this.#withChoice(options);
      await this.#commands.run(() => this.rules.host.sendUnitCommand(command, nodes, checked));
    });
  }

  readDirectoryFile(module: ModulePlace, options: DirectoryFileOptions = {}): Promise<DirectoryFile> {
    const action = options.generate ? "mk5dir" : "directory";
    return this.#program(action, `${module.vsn} on ${module.unit}`, options, (scope, checked) =>
      guardedDirectoryFile(this.rules, scope, module, checked),
    );
  }

  runCopy(request: CopyRequest, options: ProgramOptions = {}): Promise<CopiedFile[] | undefined> {
    const subject = `${request.vsn} on ${request.unit} to ${request.destination}`;
    return this.#program("mk5cp", subject, options, (scope, checked) =>
      guardedCopy(this.rules, scope, request, checked),
    );
  }

  /** The host is shared, so one client cannot close it. */
  async close(): Promise<void> {}

  async #allowed(choice: ProgramChoice): Promise<ProgramChoice> {
    if (choice.version === undefined && choice.executeScript === undefined) return {};
    const info = await this.rules.host.describe();
    if (choice.version !== undefined && !info.versions.includes(choice.version)) {
      const found = info.versions.join(", ") || "none";
      throw new HostError(
        "UNKNOWN_VERSION",
        `DiFX version "${choice.version}" is not installed; found: ${found}`,
      );
    }
    return allowedChoice(choice, info, this.rules.allow);
  }

  async #withChoice<Options extends ProgramChoice>(options: Options): Promise<Options> {
    const own = options.version !== undefined || options.executeScript !== undefined;
    const { version, executeScript } = own ? await this.#allowed(options) : this.#choice;
    return { ...options, version, executeScript };
  }

  #program<Options extends ProgramOptions, T>(
    action: string,
    subject: string,
    options: Options,
    work: (scope: Scope, options: Options) => Promise<T>,
  ): Promise<T> {
    const signal = AbortSignal.any([this.rules.signal, ...(options.signal ? [options.signal] : [])]);
    return this.rules.programs.run(() =>
      this.guarded(action, subject, async (scope) => {
        signal.throwIfAborted();
        return work(scope, { ...(await this.#withChoice(options)), signal });
      }),
    );
  }
}
