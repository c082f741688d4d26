import { connect, Socket } from "node:net";
import { DifxdbError, difxdbAddress, portOf, translate } from "./errors.js";
import type { DifxdbOptions } from "./types.js";

export type Row = Record<string, unknown>;

interface Client {
  query(text: string, values: unknown[]): Promise<Row[]>;
  end(): Promise<void>;
}

/** The server ends a session that has been silent this long, so a cut connection does not keep its locks. */
const ABANDONED_SECONDS = 60;
/** Well inside what timers and both servers can count. */
const LONGEST_SECONDS = 86_400;

async function mysqlClient(options: DifxdbOptions, socket: () => Socket, seconds: number): Promise<Client> {
  const { createConnection } = await import("mysql2/promise");
  const connection = await createConnection({
    stream: socket,
    user: options.user,
    password: options.password,
    database: options.name,
    charset: "utf8mb4",
    connectTimeout: 0,
    flags: ["-LOCAL_FILES"],
  });
  connection.on("error", () => undefined);
  // Whatever the site's mode: nothing is cut short in silence, and the driver's backslashes do escape.
  await connection.query(
    "set names utf8mb4, sql_mode = 'STRICT_ALL_TABLES', autocommit = 1, wait_timeout = ?, innodb_lock_wait_timeout = ?",
    [ABANDONED_SECONDS, Math.ceil(seconds)],
  );
  return {
    query: async (text, values) => {
      const [rows] = await connection.query(text, values);
      return Array.isArray(rows) ? (rows as Row[]) : [];
    },
    end: () => connection.end(),
  };
}

async function postgresClient(
  options: DifxdbOptions,
  socket: () => Socket,
  seconds: number,
): Promise<Client> {
  // Only the client: the driver's index also loads a pool, which fails where `import` is among Node's conditions.
  // @ts-expect-error This path is exported, but has no declarations of its own.
  const Client: typeof import("pg").Client = (await import("pg/lib/client.js")).default;
  const client = new Client({
    stream: socket,
    host: options.host,
    port: portOf(options),
    user: options.user,
    // As a function, so that the driver does not turn to the environment for one.
    password: () => options.password ?? "",
    database: options.name,
    application_name: "difx",
  });
  client.on("error", () => undefined);
  await client.connect();
  await client.query(
    `set statement_timeout = ${Math.ceil(seconds * 1000)}; set idle_in_transaction_session_timeout = ${ABANDONED_SECONDS * 1000}`,
  );
  return { query: async (text, values) => (await client.query(text, values)).rows, end: () => client.end() };
}

/** One connection, on which every wait ends. It owns the socket, so that it can always be cut. */
export class Wire {
  readonly seconds: number;
  readonly #options: DifxdbOptions;
  #socket: Socket | undefined;
  #client: Client | undefined;
  #broken: DifxdbError | undefined;
  #interrupt: ((error: DifxdbError) => void) | undefined;

  constructor(options: DifxdbOptions) {
    this.#options = options;
    this.seconds = Math.min(options.timeoutSeconds ?? 20, LONGEST_SECONDS);
  }

  get usable(): boolean {
    return !this.#broken && this.#socket?.writable === true;
  }

  async open(): Promise<void> {
    const options = this.#options;
    const isMysql = options.system === "mysql";
    const socket = (): Socket => {
      if (this.#broken) throw this.#broken;
      // PostgreSQL's driver connects the socket itself.
      this.#socket = isMysql ? connect(portOf(options), options.host).setNoDelay() : new Socket();
      return this.#socket.on("error", () => undefined);
    };
    this.#client = await this.#wait((isMysql ? mysqlClient : postgresClient)(options, socket, this.seconds));
  }

  async query(text: string, values: readonly unknown[] = []): Promise<Row[]> {
    if (this.#broken || !this.#client) throw this.#broken ?? new DifxdbError("CLOSED", "not connected");
    return this.#wait(this.#client.query(text, [...values]));
  }

  /** Says goodbye if nothing is under way, and otherwise cuts the connection. */
  async close(): Promise<void> {
    if (this.#client && this.usable && !this.#interrupt)
      await this.#wait(this.#client.end(), 1).catch(() => undefined);
    this.#cut(new DifxdbError("CLOSED", "the connection to the database was closed"));
  }

  #cut(error: DifxdbError): void {
    this.#broken ??= error;
    this.#interrupt?.(error);
    this.#socket?.destroy();
  }

  async #wait<T>(work: Promise<T>, seconds = this.seconds): Promise<T> {
    const timer = setTimeout(() => {
      const address = difxdbAddress(this.#options);
      this.#cut(new DifxdbError("NO_CONNECTION", `no connection to ${address}: no answer in ${seconds} s`));
    }, seconds * 1000);
    try {
      return await new Promise<T>((resolve, reject) => {
        this.#interrupt = reject;
        work.then(resolve, reject);
      });
    } catch (cause) {
      const error = translate(cause, this.#options, !this.#client);
      if (!this.#client || error.code === "NO_CONNECTION") this.#cut(error);
      throw error;
    } finally {
      clearTimeout(timer);
      this.#interrupt = undefined;
    }
  }
}
