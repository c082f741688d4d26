import { join } from "node:path";
import { savedForms, tempDir } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyAntennaDefaults, parseAntennaDefaults } from "../../src/core.js";
import { put, simulatedHost } from "./on-disk.js";
import { bareDraft } from "./schedule.js";

describe("antenna defaults", () => {
  it("take the station's own row before $ANT, and try its code in each case", async () => {
    const [dir, host] = [tempDir(), simulatedHost()];
    for (const path of ["ab12/ef/FileList", "ab12/WZ/FileList", "raw/On_2.vdif", "raw/On_1.vdif"])
      put(join(dir, path));
    const rows = parseAntennaDefaults(
      `# site\r\n$ANT filelist ${dir}/$EXP/$ANT/FileList\r\non FILES ${dir}/raw/$ANT_*\r\nON module x\r\n`,
    );
    const { draft, findings } = await applyAntennaDefaults(host, bareDraft(), rows);
    expect(draft.stations.map(({ streams }) => streams[0].source)).toEqual([
      { kind: "filelist", path: `${dir}/ab12/ef/FileList` },
      undefined,
      { kind: "files", files: [`${dir}/raw/On_1.vdif`, `${dir}/raw/On_2.vdif`], generateList: true },
      { kind: "filelist", path: `${dir}/ab12/WZ/FileList` },
    ]);
    expect(findings).toMatchObject([
      { station: "Mc", message: expect.stringMatching(/Mc\/FileList.*mc\/FileList.*MC\/FileList/) },
    ]);
  });

  it("give a module its VSN or unit, and a network its port or node", async () => {
    const rows = parseAntennaDefaults(
      "Ef module MPI+0123\nMc module mark5-02\nOn network 5000\nWz network n7\n",
    );
    const { draft } = await applyAntennaDefaults(simulatedHost(), bareDraft(), rows);
    expect(draft.stations.map(({ streams }) => streams[0])).toEqual([
      { source: { kind: "module", vsn: "MPI+0123" } },
      { source: { kind: "module" }, machine: "mark5-02" },
      { source: { kind: "network", port: "5000" } },
      { source: { kind: "network" }, machine: "n7" },
    ]);
    expect(() => parseAntennaDefaults("\nEf constructor /x\n", { file: "d" })).toThrow(
      /^d:2: expected a station/,
    );
  });

  it.each(savedForms("# Metsähovi\n$ANT filelist /d/$EXP/$ANT # usual\n"))(
    "read the same when saved with %s",
    (_, bytes) => {
      expect(parseAntennaDefaults(bytes)).toEqual([
        { station: "$ANT", kind: "files", isFileList: true, path: "/d/$EXP/$ANT" },
      ]);
    },
  );

  it("are read back from any spacing", () => {
    const word = fc.stringMatching(/^[\w$/*][\w$/*#]{0,8}$/);
    const row = fc.record({ station: word, kind: fc.constantFrom("files", "module", "network"), path: word });
    fc.assert(
      fc.property(fc.array(row), fc.constantFrom(" ", "\t", "  \t"), (rows, gap) => {
        const text = rows
          .map(({ station, kind, path }) => ["", station, kind, path, "# x"].join(gap))
          .join("\n");
        expect(parseAntennaDefaults(text)).toEqual(rows);
      }),
    );
  });
});
