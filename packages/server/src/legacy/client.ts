import type {
  ConversationKind,
  FileOperationRequest,
  NoticeLevel,
  ServerConnection,
  ServerConversation,
  StopRequest,
} from "@difx/guiserver-protocol";
import type { Host, ProgramChoice } from "@difx/host/core";
import { messageOf } from "@difx/text";
import type { TcpConnection } from "@difx/transport-tcp";
import { callBack } from "../call-back.js";
import type { Limits } from "../limits.js";
import type { Log } from "../log.js";
import { Tasks, Turns } from "../waiting.js";
import type { Context, Handler } from "./context.js";
import { fileList } from "./file-list.js";
import { operateOnFiles } from "./file-operations.js";
import type { Launches } from "./launches.js";
import { ls } from "./ls.js";
import { machinesDefinition } from "./machines.js";
import { getDirectory, mark5Copy, mk5Control } from "./mark5.js";
import { monitor } from "./monitor/index.js";
import { start } from "./start.js";
import { jobStatus } from "./status.js";
import { stop } from "./stop.js";
import { download, upload } from "./transfer.js";
import { vex2difxRun } from "./vex2difx.js";

const HANDLERS: { readonly [Kind in ConversationKind]: Handler<Kind> } = {
  ls,
  download,
  upload,
  vex2difxRun,
  machinesDefinition,
  start,
  jobStatus,
  fileList,
  getDirectory,
  mk5Control,
  mark5Copy,
  monitor,
};

const DOWNLOADS_AT_ONCE = 16;
const NOTICE_BYTES = 2 ** 20;

export interface LegacyOptions {
  readonly socket: TcpConnection;
  readonly connection: ServerConnection;
  /** The client's guarded host. */
  readonly host: Host;
  readonly log: Log;
  /** Aborted when the server closes. */
  readonly signal: AbortSignal;
  readonly limits: Limits;
  readonly tasks: Tasks;
  readonly launches: Launches;
  readonly directory: string;
}

/** Answers one client's requests in the original protocol. Each method resolves when the next request may begin. */
export class LegacyClient {
  readonly #options: LegacyOptions;
  readonly #downloads = new Turns(DOWNLOADS_AT_ONCE);
  readonly #stops = new Tasks((error) => this.notify("error", `Stop failed: ${messageOf(error)}`));
  #choice: ProgramChoice = {};

  constructor(options: LegacyOptions) {
    this.#options = options;
  }

  readonly notify = (level: NoticeLevel, text: string): void => {
    const { socket, connection, limits } = this.#options;
    if (socket.queuedBytes <= limits.relayBacklogBytes + NOTICE_BYTES) connection.notify(level, text);
  };

  /** A prefix that is refused stays in force, so that no job is run by another DiFX than was asked for. */
  async setPrefix(text: string): Promise<void> {
    const { host } = this.#options;
    const prefix = text.trim();
    // The Java GUI names a version's script even when the server has none, and expects it to be left out.
    const absent = /^rungeneric\.\S*$/.test(prefix) && (await host.describe()).versions.length === 0;
    this.#choice = absent ? {} : { executeScript: prefix };
    await host.select(this.#choice);
  }

  async obey(request: FileOperationRequest | StopRequest): Promise<void> {
    // A stop takes seconds. Other stops and listings go on meanwhile, but what could disturb the job waits.
    if (request.kind === "stop") return this.#stops.add(stop(request, this.#context()));
    await this.#stops.settled();
    await operateOnFiles(request, this.#context());
  }

  async converse(conversation: ServerConversation): Promise<void> {
    const { tasks, launches } = this.#options;
    if (conversation.kind !== "start") return tasks.add(this.#answer(conversation, this.#context()));
    await this.#stops.settled();
    // Known at once, so that a stop which follows it closely finds it.
    const launch = launches.begin(conversation);
    tasks.add(this.#answer(conversation, this.#context()).finally(launch.settle));
  }

  #context(): Context {
    const { host, directory, limits, launches } = this.#options;
    const { notify } = this;
    return { host, directory, limits, launches, notify, choice: this.#choice, downloads: this.#downloads };
  }

  async #answer(conversation: ServerConversation, context: Context): Promise<void> {
    const { socket: control, signal, log } = this.#options;
    let own: TcpConnection | undefined;
    try {
      if (conversation.callback) own = await callBack(conversation, control, signal);
      await (HANDLERS[conversation.kind] as (...args: [ServerConversation, Context]) => Promise<void>)(
        conversation,
        context,
      );
    } catch (error) {
      // If it is over already, the client has left or given it up.
      if (conversation.signal.aborted || signal.aborted) return;
      log(conversation.kind, "", "failed", messageOf(error));
      this.notify("error", `The ${conversation.kind} request failed: ${messageOf(error)}`);
      if (!conversation.callback) void control.close();
    } finally {
      conversation.close();
      await own?.close();
    }
  }
}
