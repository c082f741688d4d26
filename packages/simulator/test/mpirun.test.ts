import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { savedForms, tempDir, until } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { simulatorEnvironment } from "../src/index.js";
import { parseMpirunArguments } from "../src/mpi/arguments.js";
import { placeRanks } from "../src/mpi/placement.js";
import { Refusal } from "../src/mpi/refusal.js";
import { run, start } from "./harness.js";

function place(options: string, hosts: string | Uint8Array = "a\nb slots=2\na\n", openMpi: 4 | 5 = 4) {
  const hostfile = join(tempDir(), "hosts");
  writeFileSync(hostfile, hosts);
  return placeRanks(parseMpirunArguments(["--hostfile", hostfile, ...options.split(" "), "x"]), openMpi).join(
    " ",
  );
}

describe("mpirun's options", () => {
  it("end at the program", () => {
    const line =
      "-np 3 -machinefile m --mca a b -x A=b=c -x HOME --bind-to none --bynode --oversubscribe --allow-run-as-root wrap prog -np 9";
    expect(parseMpirunArguments(line.split(" "))).toMatchObject({
      ranks: 3,
      hostfile: "m",
      mca: new Map([["a", "b"]]),
      variables: new Map([["A", "b=c"]]),
      mapBy: "node",
      oversubscribe: true,
      command: ["wrap", "prog", "-np", "9"],
    });
  });

  it.each([
    ["--frobnicate x", /unknown option "--frobnicate"/],
    ["-np many x", /whole number, not "many"/],
    ["--mca a", /needs 2/],
    ["--map-by moon x", /"moon" is unrecognized/],
  ])("do not include %s", (line, complaint) =>
    expect(() => parseMpirunArguments(line.split(" "))).toThrow(complaint),
  );

  it("are either read or refused, whatever they are", () => {
    const word = fc.oneof(
      fc.constantFrom("-np", "--mca", "-x", "--map-by", "--", "-", "2", "__proto__"),
      fc.string(),
    );
    fc.assert(
      fc.property(fc.array(word), (words) => {
        try {
          const { command } = parseMpirunArguments(words);
          return command.join("\0") === words.slice(words.length - command.length).join("\0");
        } catch (error) {
          return error instanceof Refusal;
        }
      }),
    );
  });
});

describe("placement", () => {
  it("follows the host file", () => {
    expect(place("--mca rmaps seq")).toBe("a b a");
    expect(place("-np 2 --mca rmaps seq --bynode")).toBe("a b");
    expect(place("-np 4")).toBe("a b b a");
    expect(place("-np 5 --oversubscribe")).toBe("a b b a a");
    expect(placeRanks(parseMpirunArguments(["-H", "a:2,b", "x"]), 4)).toEqual(["a", "a", "b"]);
  });

  it.each(savedForms("a # head\nb\n"))("reads a host file saved with %s", (_, bytes) =>
    expect(place("-np 2", bytes)).toBe("a b"),
  );

  it("refuses more ranks than there are places for", () => {
    expect(() => place("-np 5")).toThrow(/not enough slots/);
    expect(() => place("-np 4 --map-by seq --oversubscribe")).toThrow(/not enough slots/);
    expect(() => place("-np 1", "")).toThrow(/not enough slots/);
    expect(() => place("-np 0", "a slots=99999999999")).toThrow(/at most 1024/);
  });

  it("needs --map-by seq on Open MPI 5", () => {
    expect(place("--map-by seq", undefined, 5)).toBe("a b a");
    expect(() => place("--mca rmaps seq --bynode", undefined, 5)).toThrow(/failed to map/);
    expect(() => place("--mca rmaps seq", undefined, 5)).toThrow(/failed to map/);
  });
});

describe("mpirun", () => {
  it("gives its version", async () => {
    expect((await run(["mpirun", "--version"])).stdout).toMatch(/^mpirun \(Open MPI\) 4\.1\.4\n/);
    expect((await run(["mpirun", "-V"], simulatorEnvironment({ openMpi: 5 }))).stdout).toMatch(
      /\) 5\.0\.0\n/,
    );
  });

  it("runs any program once for each rank, with its environment and its words unchanged", async () => {
    const script = 'echo "$OMPI_COMM_WORLD_RANK/$OMPI_COMM_WORLD_SIZE $KEPT $SET $0"';
    const env = { ...simulatorEnvironment(), KEPT: "kept" };
    const { exit, stdout } = await run(
      ["mpirun", "-np", "2", "-x", "SET=set", "sh", "-c", script, "$(a 'b')"],
      env,
    );
    expect(exit).toBe(0);
    expect(stdout.trim().split("\n").sort()).toEqual(["0/2 kept set $(a 'b')", "1/2 kept set $(a 'b')"]);
  });

  it("ends the other ranks when one fails, or leaves without a word", async () => {
    const rankOneExits = (code: number) =>
      `[ $OMPI_COMM_WORLD_RANK = 1 ] && exit ${code}; exec mpifxcorr job.input`;
    expect(await run(["mpirun", "-np", "3", "sh", "-c", rankOneExits(7)])).toMatchObject({ exit: 7 });
    expect(await run(["mpirun", "-np", "3", "sh", "-c", rankOneExits(0)])).toMatchObject({
      exit: 1,
      stderr: expect.stringContaining("rank 1 left"),
    });
  });

  it("kills a rank that ignores SIGTERM", async () => {
    const { child, text, ended } = start([
      "mpirun",
      "-np",
      "1",
      "sh",
      "-c",
      "trap '' TERM; echo ready; sleep 600",
    ]);
    await until(() => text.stdout);
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ exit: 1, stderr: "" });
  });

  it("starts neither a program that is absent nor a compiled mpifxcorr", async () => {
    expect(await run(["mpirun", "-np", "2", "runmpifxcorr.none"])).toMatchObject({ exit: 134, stdout: "" });
    const compiled = join(tempDir(), "mpifxcorr");
    symlinkSync(process.execPath, compiled);
    expect((await run(["mpirun", "-np", "1", "env", compiled, "-v"])).stderr).toContain(
      `will not start the real ${compiled}`,
    );
  });
});
