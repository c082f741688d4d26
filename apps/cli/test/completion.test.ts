import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempDir, until } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { complete } from "../src/actions/completion/complete.js";
import { buildProgram } from "../src/program.js";
import { BIN, cliIn } from "./difx.js";

const program = buildProgram("1.0.0");

function offered(words) {
  const found = complete(program, words);
  return typeof found === "string" ? found : found.map(([word]) => word);
}

describe("what Tab offers", () => {
  it.each([
    ["sched", ["scheduler"]],
    ["__", []],
    ["--json queue st", ["status", "stop-after", "stop"]],
    ["--settings run v2d g", ["get"]],
    ["help mar", ["mark5"]],
    ["queue add --pri", ["--priority"]],
    ["queue add --ur", ["--url"]],
    ["v2d get --js", ["--json"]],
    ["v2d get ", "files"],
    ["v2d get a.v2d ", []],
    ["v2d get -s x ", "files"],
    ["run a b ", "files"],
    ["run -- --", "files"],
    ["check --kind v", ["v2d", "vex"]],
    ["check --kind=v", ["v2d", "vex"]],
    ["check --kind=vex ", "files"],
    ["scheduler --root a ", "directories"],
    ["scheduler --port ", []],
    ["completion ", ["bash", "zsh", "fish"]],
  ])("after difx %s", (line, expected) => {
    expect(offered(line.split(" "))).toEqual(expected);
  });

  it("is never a word that a shell would have to quote", () => {
    const names = (command) => [
      ...command.options.map(({ long }) => long),
      ...command.commands.flatMap((each) => [each.name(), ...names(each)]),
    ];
    const word = fc.oneof(fc.constantFrom(...names(program)), fc.constantFrom("", "-", "--"), fc.string());
    fc.assert(
      fc.property(fc.array(word, { maxLength: 4 }), (words) => {
        for (const each of [offered(words)].flat()) expect(each).toMatch(/^[\w.-]+$/);
      }),
    );
  });

  it("does not depend on the settings being sound", async () => {
    const cli = await cliIn(tempDir(), { DIFX_SETTINGS: "broken.json" });
    writeFileSync(join(cli.dir, "broken.json"), "{");
    expect(await cli.difx("__complete", "bash", "--", "check", "--kind", "=", "ve")).toEqual({
      code: 0,
      stdout: "words\nvex\n",
      stderr: "",
    });
  });
});

const SHELLS = [
  ["bash", "bash --norc", "source <(difx completion bash)"],
  ["zsh", "zsh -f", "autoload -U compinit; compinit -u -D; source <(difx completion zsh)"],
  ["fish", "fish --no-config", "difx completion fish | source"],
];
const has = (name) => spawnSync(name, ["--version"]).status === 0;

describe.each(SHELLS)("in %s, on a terminal", (name, start, setUp) => {
  it.skipIf(!has(name) || !has("script"))("completes commands, values and awkward file names", async () => {
    const [dir, home] = [tempDir(), tempDir()];
    symlinkSync(BIN, join(home, "difx"));
    writeFileSync(join(dir, "r1 $(touch made) & é.v2d"), "vex = r1.vex\n");
    mkdirSync(join(dir, "r2"));
    const env = {
      PATH: `${home}:${process.env.PATH}`,
      HOME: home,
      HISTFILE: "/dev/null",
      TERM: "vt100",
      LANG: "C.UTF-8",
    };
    const terminal = spawn("script", ["-qc", start, "/dev/null"], { cwd: dir, env });
    const closed = new Promise((resolve) => terminal.on("close", resolve));
    // A shell writes in its home as it ends.
    onTestFinished(async () => {
      terminal.kill();
      await closed;
    });
    let screen = "";
    terminal.stdout.on("data", (text) => {
      screen += text;
    });
    const type = async (line, expected) => {
      terminal.stdin.write(`${line}\n`);
      await until(() => screen.includes(expected)).catch(() => expect(screen).toContain(expected));
    };

    await type(`${setUp}; printf 'is %s' ready`, "is ready");
    await type("difx v2\tge\tr1\tvex", "r1.vex");
    await type("difx check --kind=v2\t--al\t\u0001printf '<%s>' ", "<--kind=v2d><--all-scans>");
    await type("difx scheduler --root r\t\u0001printf '<%s>' ", "<--root><r2");
    expect(existsSync(join(dir, "made"))).toBe(false);
  });
});
