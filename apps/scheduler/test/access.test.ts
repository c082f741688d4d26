import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { join } from "node:path";
import { LocalHost } from "@difx/host";
import { onPath, tempDir, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { startScheduler } from "../src/index.js";
import { simulatedService } from "./service.js";

/** A request with exactly these headers, which `fetch` does not allow. */
function ask(url, { body, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const request = (url.startsWith("https") ? https : http).request(
      url,
      { agent: false, ...options },
      async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, headers: response.headers, text });
      },
    );
    request.on("error", reject).end(body);
  });
}

const bearer = (token) => ({ authorization: `Bearer ${token}` });
const auditOf = ({ state }) => readFileSync(join(state, "audit.log"), "utf8");

describe("who may call the scheduler", () => {
  it("needs a token on every route, and the operator's on every route that changes something", async () => {
    const service = await simulatedService();
    const { paths } = await service.reader.get("/openapi.json");
    const routes = Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, about]) => ({ path, method, about })),
    );
    expect(routes.length).toBeGreaterThan(30);
    expect(routes.filter(({ about }) => !about.summary)).toEqual([]);
    expect(paths["/api/jobs"].post.requestBody.content["application/json"].schema.required).toEqual([
      "paths",
    ]);

    const allowed = [];
    for (const { path, method } of [
      ...routes,
      ...["/health", "/metrics", "/api/nothing", "/%61pi/jobs"].map((path) => ({ path, method: "get" })),
    ]) {
      const url = service.url + path.replace(/\{\w+\}/g, "1");
      expect([path, (await ask(url, { method })).status]).toEqual([path, 401]);
      if (
        method !== "get" &&
        (await ask(url, { method, headers: bearer(service.tokens["read-only"]) })).status !== 403
      )
        allowed.push(path);
    }
    expect(allowed.filter((path) => !/\/(locate|plan|copy-plan|review|stations|search)$/.test(path))).toEqual(
      [],
    );
    expect((await ask(`${service.url}/api/jobs?token=${service.tokens.operator}`)).status).toBe(401);
    expect(
      (await ask(`${service.url}/api/jobs`, { headers: bearer(`${service.tokens.operator}x`) })).status,
    ).toBe(401);
  });

  it("keeps its tokens private and the same across starts, and refuses a second service on its state", async () => {
    const service = await simulatedService();
    for (const name of ["token", "token-read-only"])
      expect(statSync(join(service.state, name)).mode & 0o777).toBe(0o600);
    const second = { host: new LocalHost({ env: service.env }), roots: [service.root], simulated: true };
    const settings = { file: service.file, env: {}, flags: { "scheduler.port": service.port } };
    await expect(startScheduler({ ...second, state: service.state, settings })).rejects.toMatchObject({
      code: "STORE_IN_USE",
    });
    const host = new LocalHost({ env: service.env });
    await expect(startScheduler({ ...second, host, state: tempDir(), settings })).rejects.toMatchObject({
      code: "CANNOT_LISTEN",
    });
    await service.close();
    await service.reopen();
    expect(await service.reader.get("/session")).toMatchObject({ role: "read-only", simulated: true });
  });

  it("answers only to its own names, and to pages of its own origin", async () => {
    const { url, port, tokens } = await simulatedService({
      settings: { "scheduler.hostNames": ["difx.example"] },
    });
    const status = async (headers) =>
      (await ask(`${url}/api/queue`, { headers: { ...bearer(tokens.operator), ...headers } })).status;
    const good = [
      {},
      { host: `localhost:${port}` },
      { host: "localhost:9999", origin: "http://localhost:9999" },
      { origin: url },
      { host: "difx.example", origin: "https://difx.example" },
    ];
    const bad = [
      { host: "other.example" },
      { host: "localhost@other.example" },
      { origin: "http://other.example" },
      { origin: "null" },
      { origin: "http://127.0.0.1:1" },
    ];
    expect(await Promise.all([...good, ...bad].map(status))).toEqual([
      ...good.map(() => 200),
      ...bad.map(() => 403),
    ]);
  });

  it("refuses what is too large or malformed, and says what is wrong", async () => {
    const { url, tokens, client } = await simulatedService();
    const post = (body, type = "application/json", more = {}) =>
      ask(`${url}/api/jobs/stop`, {
        method: "POST",
        headers: { ...bearer(tokens.operator), "content-type": type, ...more },
        body,
      });
    expect((await post("", undefined, { "content-length": 2 ** 21 })).status).toBe(413);
    expect((await post("{")).status).toBe(400);
    expect((await post('{"ids":[]}', "text/plain")).status).toBe(415);
    await expect(client.post("/jobs", { paths: ["relative"] })).rejects.toThrow(
      "paths.0: must be an absolute path",
    );
    await expect(client.post("/jobs", { paths: ["/a"], options: { afterSuccess: ["sh"] } })).rejects.toThrow(
      /options.*afterSuccess/,
    );
    await expect(client.post("/jobs/stop", { ids: [7] })).rejects.toMatchObject({
      status: 404,
      message: "no job has the id 7",
    });
  });

  it("keeps to its roots: through links and dots, in a job's own paths, and away from its state", async () => {
    const outside = tempDir();
    const state = join(tempDir(), "root", "state");
    mkdirSync(state, { recursive: true });
    const service = await simulatedService();
    const { client, root } = service;
    writeFileSync(join(outside, "secret.input"), "secret");
    symlinkSync(outside, join(root, "link"));
    for (const path of [`${outside}/secret.input`, `${root}/link/secret.input`, `${root}/../state/token`]) {
      await expect(client.get("/files/text", { path })).rejects.toMatchObject({ status: 403 });
      await expect(
        client.call("PUT", "/files/text", { body: { path, text: "", version: null } }),
      ).rejects.toMatchObject({ status: 403 });
      await expect(client.post("/jobs", { paths: [path] })).rejects.toMatchObject({
        status: expect.toBeOneOf([403, 404]),
      });
    }
    expect((await client.get("/files/completions", { path: `${outside}/` })).files).toEqual([]);

    const { inputs } = await service.pass("demo", { jobs: 1 });
    writeFileSync(
      inputs[0],
      readFileSync(inputs[0], "utf8").replace(/^(OUTPUT FILENAME: +).*$/m, `$1${outside}/out.difx`),
    );
    await client.post("/jobs", { paths: inputs, options: { moved: "ignore" } });
    expect(await service.ended()).toMatchObject([
      { state: "failed", reason: expect.stringContaining("outside") },
    ]);
    expect(existsSync(`${outside}/out.difx`)).toBe(false);

    const nested = await simulatedService({ state, roots: [join(state, "..")] });
    await expect(nested.reader.get("/files/text", { path: join(state, "token") })).rejects.toMatchObject({
      status: 403,
    });
  });

  it("writes changes and refusals to the audit log, with no secret in it or in any answer", async () => {
    const service = await simulatedService();
    const change = (values) => service.client.call("PATCH", "/settings", { body: { values } });
    const answer = await change({ "database.password": "hunter2", "queue.maxJobs": 3 });
    expect((await service.client.get("/queue")).maxJobs).toBe(3);
    await expect(change({ "database.host": "127.0.0.2" })).rejects.toThrow("give database.password again");
    await expect(change({ "job.afterSuccess": ["sh"] })).rejects.toMatchObject({ code: "LOCKED_SETTING" });
    await expect(service.reader.call("PATCH", "/queue", { body: { paused: true } })).rejects.toMatchObject({
      code: "READ_ONLY",
    });
    await ask(`${service.url}/api/jobs?token=${service.tokens.operator}`);

    await until(() => auditOf(service).includes("401"));
    expect(
      auditOf(service)
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      {
        by: "operator",
        address: "127.0.0.1",
        method: "PATCH",
        path: "/api/settings",
        status: 200,
        body: expect.stringContaining('"queue.maxJobs":3'),
      },
      { status: 400 },
      { status: 403 },
      { by: "read-only", path: "/api/queue", status: 403 },
      { by: "nobody", path: "/api/jobs", status: 401 },
    ]);
    const shown = JSON.stringify([answer, auditOf(service), service.log]);
    for (const secret of ["hunter2", service.tokens.operator]) expect(shown).not.toContain(secret);
  });

  it.skipIf(!onPath("openssl"))(
    "serves HTTPS with a certificate, and names one that is no good",
    async () => {
      const [cert, key] = ["cert.pem", "key.pem"].map((name) => join(tempDir(), name));
      const subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=IP:127.0.0.1"];
      execFileSync(
        "openssl",
        ["req", "-x509", "-newkey", "ed25519", "-nodes", "-keyout", key, "-out", cert, ...subject],
        { stdio: "ignore" },
      );
      const { url, tokens } = await simulatedService({
        settings: { "scheduler.tlsCertificate": cert, "scheduler.tlsKey": key },
      });
      expect(url).toMatch(/^https:/);
      const headers = { ...bearer(tokens.operator), origin: url };
      expect((await ask(`${url}/health`, { ca: readFileSync(cert), headers })).status).toBe(200);
      await expect(
        simulatedService({ settings: { "scheduler.tlsCertificate": key, "scheduler.tlsKey": key } }),
      ).rejects.toMatchObject({ code: "BAD_TLS" });
    },
  );
});

describe("files through the API", () => {
  it("are saved in their own encoding, and not over a change that was made meanwhile", async () => {
    const { client, root } = await simulatedService();
    const path = join(root, "a & é.v2d");
    writeFileSync(path, Buffer.from("# Onsala Råö\r\n", "latin1"));
    const { text, version } = await client.get("/files/text", { path });
    const save = (body) => client.call("PUT", "/files/text", { body: { path, ...body } });
    await save({ text: `${text}# é\r\n`, version });
    expect(readFileSync(path, "latin1")).toBe("# Onsala Råö\r\n# é\r\n");
    await expect(save({ text: "late", version })).rejects.toMatchObject({
      status: 409,
      code: "FILE_CHANGED",
    });
    await expect(save({ text: "new", version: null })).rejects.toThrow("it exists already");
    expect((await client.get("/files/completions", { path: join(root, "a &") })).files).toMatchObject([
      { path, kind: "file" },
    ]);
  });
});
