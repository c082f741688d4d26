import { expect, it } from "vitest";
import { pingDifxdb } from "../src/difxdb/index.js";
import { listen, open } from "./difxdb-servers.js";

const failing = (code) => () => Promise.reject(Object.assign(new Error(code), { code }));
const hanging = () => new Promise(() => undefined);
const known = async () => ["127.0.0.1"];

it("makes six attempts, and reports each as it ends", async () => {
  const { port } = await listen((socket) => socket.end());
  const reported = [];
  const result = await pingDifxdb(
    { system: "mysql", host: "127.0.0.1", port },
    { intervalSeconds: 0, timeoutSeconds: 60, onAttempt: (attempt) => reported.push(attempt) },
  );
  expect(reported.map(({ attempt, outcome }) => `${attempt} ${outcome}`)).toEqual(
    [1, 2, 3, 4, 5, 6].map((n) => `${n} answered`),
  );
  expect(result).toMatchObject({ attempts: reported, answered: 6, meanMilliseconds: expect.any(Number) });
});

it.each([
  ["unknown-name", failing("ENOTFOUND"), hanging],
  ["no-network", failing("EAI_AGAIN"), hanging],
  ["no-network", hanging, hanging],
  ["no-network", known, failing("ENETUNREACH")],
  ["no-answer", known, failing("EHOSTUNREACH")],
  ["no-answer", known, hanging],
  ["refused", known, failing("ECONNREFUSED")],
])("tells %s apart (%#)", async (outcome, lookup, connect) => {
  const options = { lookup, connect, attempts: 2, intervalSeconds: 0, timeoutSeconds: 0.01 };
  expect(await pingDifxdb({ system: "postgresql", host: "db.invalid" }, options)).toMatchObject({
    port: 5432,
    answered: 0,
    meanMilliseconds: undefined,
    attempts: [{ outcome }, { outcome }],
  });
});

it("tries each address of a name", async () => {
  const connect = (address) => (address === "::1" ? failing("ENETUNREACH")() : Promise.resolve());
  const lookup = async () => ["::1", "127.0.0.1"];
  const { attempts } = await pingDifxdb(
    { system: "mysql", host: "db.invalid" },
    { lookup, connect, attempts: 1 },
  );
  expect(attempts).toMatchObject([{ outcome: "answered", address: "127.0.0.1" }]);
});

it.each(["mysql", "postgresql"])(
  "says that there is no connection when the port is not %s's",
  async (system) => {
    const { port } = await listen((socket) => socket.end("HTTP/1.1 400 Bad Request\r\n\r\n"));
    const error = await open({ system, host: "127.0.0.1", port, user: "difx", name: "difxdb" })
      .test()
      .catch((caught) => caught);
    expect(error.code).toBe("NO_CONNECTION");
    expect(error.message).toContain(`no connection to ${system}://difx@127.0.0.1:${port}/difxdb`);
  },
);
