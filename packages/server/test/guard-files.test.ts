import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { savedForms } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { collect, guarded, put, script } from "./support.js";

const DENIED = expect.objectContaining({ code: "ACCESS_DENIED" });
const refused = (promise) => expect(promise).rejects.toEqual(DENIED);

/** A root with every kind of way out, and some links that stay inside. */
async function maze(options = {}) {
  const place = await guarded(options);
  const { root, outside, top } = place;
  put(join(root, "a/b/file"), "inside");
  put(join(top, "root-twin/file"), "twin");
  symlinkSync(outside, join(root, "out"));
  symlinkSync("../outside/secret", join(root, "secret"));
  symlinkSync(join(outside, "new"), join(root, "dangling"));
  symlinkSync("dangling", join(root, "chain"));
  symlinkSync("a/b", join(root, "deep"));
  symlinkSync("..", join(root, "up"));
  symlinkSync("ring", join(root, "ring"));
  return place;
}

describe("the roots", () => {
  it.each([
    "outside/secret",
    "root-twin/file",
    "root/../outside/secret",
    "root/out/secret",
    "root/secret",
    "root/dangling",
    "root/chain",
    "root/up/outside/secret",
    "root/out/../outside/secret",
    "root/absent/../../outside/secret",
  ])("keep every operation from %s", async (name) => {
    const { guard, top, root, outside } = await maze();
    const path = `${top}/${name}`;
    await refused(guard.readFile(path));
    await refused(guard.readStream(path));
    await refused(guard.stat(path));
    await refused(guard.writeFile(path, "x"));
    await refused(guard.mkdir(path));
    await refused(guard.readDirectory(path));
    await refused(guard.move(join(root, "a/b/file"), path, { overwrite: true }));
    expect([readdirSync(outside), readFileSync(join(outside, "secret"), "utf8")]).toEqual([
      ["secret"],
      "secret",
    ]);
  });

  it("let through links and .. that stay inside, and a root that is named through a link", async () => {
    const options = ({ top, root }) => {
      symlinkSync(root, join(top, "alias"));
      return { roots: [join(top, "alias")] };
    };
    const { guard, root, top } = await maze({ options });
    for (const path of [`${root}/deep/file`, `${root}/a/b/../b//./file`, `${top}/alias/up/root/a/b/file`]) {
      expect(Buffer.from(await guard.readFile(path)).toString()).toBe("inside");
    }
    await expect(guard.readFile(`${root}/deep/../b/file`)).rejects.toThrow("two meanings");
    await expect(guard.readFile(`${root}/ring`)).rejects.toThrow("too many levels");
  });

  it("let a link be removed, but nothing through it, and never a root", async () => {
    const { guard, root, top, outside } = await maze();
    for (const path of [`${root}/out/`, `${root}/out/.`, `${root}/out/secret`, root, `${root}/a/..`, top]) {
      await refused(guard.remove(path, { recursive: true }));
    }
    await refused(guard.move(root, join(root, "a/x")));
    await refused(guard.move(`${root}/out/secret`, `${root}/mine`));
    await refused(guard.mkdir(`${outside}/made/../../root/x`));
    await guard.remove(join(root, "out"), { recursive: true });
    expect([existsSync(join(root, "out")), readdirSync(outside)]).toEqual([false, ["secret"]]);
  });

  it("let no wildcard see outside, and show only the way to a root", async () => {
    const { guard, root, top, outside } = await maze();
    expect(await guard.glob(`${top}/*`)).toEqual([root]);
    expect(await guard.ls(top)).toEqual(["root"]);
    expect(await guard.ls(top, { long: true })).toEqual([expect.stringMatching(/^d.* root$/)]);
    expect((await guard.readDirectory(top)).map(({ path }) => path)).toEqual([root]);
    for (const pattern of [
      "*/secret",
      "root/o*/*",
      "root/*/../outside/*",
      "root/{..,a}/outside/*",
      "**/secre?",
    ]) {
      expect((await guard.glob(`${top}/${pattern}`)).filter((path) => path !== `${root}/secret`)).toEqual([]);
    }
    await refused(guard.glob(`${outside}/*`));
    await refused(guard.ls(`${root}/out/*`));
    expect(await guard.ls(`${root}/out`)).toEqual([`${root}/out`]);
    expect(await guard.readDirectory(root)).toContainEqual({
      path: `${root}/secret`,
      kind: "other",
      size: 0,
      modified: 0,
    });
  });

  it("expand wildcards as a shell does", async () => {
    const { guard, root } = await guarded();
    for (const name of ["p/j_08.input", "p/j_10.input", "p/.j", "p/q/j_1.calc", "o [1]/*", "o [1]/{*,.*}"])
      put(join(root, name));
    const glob = async (pattern) =>
      (await guard.glob(`${root}/${pattern}`)).map((path) => path.slice(root.length + 1));
    expect(await glob("p/j_{08..09}.*")).toEqual(["p/j_08.input"]);
    expect(await glob("{p/q,p}/j_1*")).toEqual(["p/j_10.input", "p/q/j_1.calc"]);
    expect(await glob("**/j_[!0]*")).toEqual(["p/j_10.input", "p/q/j_1.calc"]);
    expect([await glob("p/*/"), await glob("p/.*")]).toEqual([["p/q/"], ["p/.j"]]);
    expect([await glob("o [1]/*"), await glob("o \\[1\\]/?*")]).toEqual([
      ["o [1]/*"],
      ["o [1]/*", "o [1]/{*,.*}"],
    ]);
    await expect(glob("{1..99999999}")).rejects.toThrow("over 4096 names");
  });

  it("allow a path only if the system would keep it inside", async () => {
    const { guard, root } = await maze();
    const names = fc.constantFrom(
      "a",
      "b",
      "file",
      "..",
      ".",
      "",
      "out",
      "up",
      "root",
      "deep",
      "secret",
      "outside",
    );
    const property = fc.asyncProperty(fc.array(names, { minLength: 1, maxLength: 6 }), async (parts) => {
      const path = `${root}/${parts.join("/")}`;
      const bytes = await guard.readFile(path).catch(() => undefined);
      if (bytes) expect(realpathSync.native(path)).toBe(join(root, "a/b/file"));
      const seen = await guard.glob(`${path}/*`).catch(() => []);
      expect(seen.filter((each) => each.endsWith("/outside") || each.endsWith("twin"))).toEqual([]);
    });
    await fc.assert(property, { numRuns: 300 });
  });

  it("can be for reading only", async () => {
    const { guard, outside, root } = await guarded({ options: (place) => ({ readRoots: [place.outside] }) });
    expect(await guard.ls(outside)).toEqual(["secret"]);
    await expect(guard.writeFile(join(outside, "x"), "")).rejects.toThrow("only reading");
    await refused(guard.move(join(outside, "secret"), join(root, "x")));
  });

  it("close programs, a home's dot files and reserved files, even inside a root", async () => {
    const { guard, root } = await guarded({
      env: ({ root, base }) => ({ HOME: `${root}/home`, PATH: `${root}/sw/bin:${base.PATH}` }),
      options: ({ root }) => ({ reserved: [put(join(root, "keys/token"), "t")] }),
    });
    script(join(root, "sw/bin/vex2difx"), "true");
    put(join(root, "home/.ssh/id"), "key");
    for (const name of ["sw/bin/vex2difx", "sw/bin/new", "home/.bashrc", "home/.ssh/id", "keys/token"]) {
      await refused(guard.writeFile(join(root, name), "x"));
      await refused(guard.readFile(join(root, name)));
    }
    for (const name of ["sw", "home", "keys"])
      await refused(guard.move(join(root, name), join(root, "moved")));
    await guard.writeFile(join(root, "home/notes"), "x");
    expect(await guard.ls(join(root, "home"), { all: true })).toEqual(["notes"]);
  });

  it("let no client forge the record of a run, which names processes to signal", async () => {
    const { guard, root } = await guarded();
    mkdirSync(join(root, "j.runs"));
    put(join(root, "forged/1.json"), "{}");
    await refused(guard.writeFile(join(root, "j.runs/1.json"), "{}"));
    await refused(guard.move(join(root, "forged/1.json"), join(root, "j.runs/1.json")));
    await refused(guard.move(join(root, "forged"), join(root, "k.runs")));
    await guard.remove(join(root, "j.runs"), { recursive: true });
    expect(readdirSync(root)).toEqual(["forged"]);
  });

  it("show no status from a log that is a link to the outside", async () => {
    const { guard, root, outside } = await guarded();
    const line = "Tue Nov 14 22:13:26 2023   0 head  STATUS Done \n";
    for (const name of ["a", "b"]) put(join(root, `${name}.input`));
    put(join(root, "a.difxlog"), line);
    symlinkSync(put(join(outside, "log"), line), join(root, "b.difxlog"));
    expect((await guard.status(`${root}/*`)).map(({ last }) => last?.state)).toEqual(["Done", undefined]);
  });
});

it("finds the status that the host finds, wherever in the log it is and however that was saved", async () => {
  const { guard, host, root } = await guarded();
  const line = (words) => `Tue Nov 14 22:13:26 2023   0 head  ${words}\n`;
  const logs = [0, 17, 18, 19, 20, 21, 22, 23, 500].map(
    (after) =>
      line("STATUS Running").repeat(40) + line("STATUS Done \u00e9") + line("INFO  later").repeat(after),
  );
  const all = [...logs, "", "no status\n", ...savedForms(logs[0]).map(([, bytes]) => bytes)];
  for (const [at, content] of all.entries()) put(join(root, `j${at}.difxlog`), content);
  for (let at = 0; at <= all.length; at++) put(join(root, `j${at}.input`));
  const statuses = await guard.status(`${root}/*.input`);
  expect(statuses).toEqual(await host.status(`${root}/*.input`));
  expect(statuses.filter(({ last }) => last?.state === "Done").length).toBeGreaterThan(logs.length);
});

describe("two requests at once", () => {
  it("cannot put a link into a path that has been checked", async () => {
    const { guard, another, root } = await maze({ options: () => ({ limits: { busyMs: 50 } }) });
    async function* slowly() {
      await another()
        .move(join(root, "a"), join(root, "old"))
        .catch(() => undefined);
      await expect(another().move(join(root, "out"), join(root, "a"))).rejects.toThrow("(write) is using it");
      throw new Error("given up");
    }
    await expect(guard.writeFile(join(root, "a/x"), slowly())).rejects.toThrow("given up");
  });

  it("cannot swap a file for a link between the size of a download and its bytes", async () => {
    const { guard, another, root } = await maze();
    const { chunks } = await guard.readStream(join(root, "a/b/file"));
    await another().move(join(root, "out"), join(root, "elsewhere"));
    await another().move(join(root, "a/b"), join(root, "a/c"));
    await another().move(join(root, "elsewhere"), join(root, "a/b"));
    await refused(collect(chunks));
  });
});

it("logs what was done, what failed and what was refused", async () => {
  const { guard, root, outside, log } = await guarded();
  await guard.writeFile(join(root, "x"), "");
  await guard.stat(join(root, "x"));
  await guard.rmdir(join(root, "y")).catch(() => undefined);
  await guard.stat(outside).catch(() => undefined);
  expect(log.map(({ client, action, subject, result }) => [client, action, subject, result])).toEqual([
    ["test", "write", join(root, "x"), "ok"],
    ["test", "rmdir", join(root, "y"), "failed"],
    ["test", "stat", outside, "refused"],
  ]);
});
