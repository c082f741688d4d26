import fc from "fast-check";
import { expect, it } from "vitest";
import { parseUnitCommand, selectionOfScans, UNIT_COMMANDS, unitCommand } from "../src/index.js";

it.each([
  ["GETSMART", "getsmart", "reports"],
  [" resetmark5 ", "ResetMark5", "disrupts"],
  ["reboot", "Reboot", "reboots"],
  ["PowerOff", "Poweroff", "powers-off"],
  ["killmpifxcorr", "killmpifxcorr", "disrupts"],
  ["KillMpifxcorr r1234_7", "killmpifxcorr r1234_7", "disrupts"],
  ["Mountb1", "mountb1", "works"],
  ["mount BACKUP", "mountBACKUP", "works"],
  ["getfilelist 2", "GetFileList_2", "works"],
  ["modinit_5_mpi%0001", "modinit_5_MPI%0001", "erases"],
  ["COPY active 12-14 /mnt/usb/ex1 --force", "copy --force Active 12-14 /mnt/usb/ex1", "works"],
])("sends %s as %s, which %s", (typed, text, effect) => {
  expect(parseUnitCommand(typed)).toMatchObject({ text, effect, destructive: !/reports|works/.test(effect) });
  expect(parseUnitCommand(text).text).toBe(text);
});

it("marks every word that erases, the read-only conditioning among them", () => {
  expect(UNIT_COMMANDS.filter(({ effect }) => effect === "erases").map(({ word }) => word)).toEqual([
    ...["erase", "condition", "conditionR", "conditionW", "modinit"],
  ]);
});

it.each([
  ["Power Off", /no command "Power Off"; did you mean Poweroff\?/],
  ["StartMark5A", /though DiFX's manuals list it/],
  ["ResetMark5x", /did you mean ResetMark5\?/],
  ["erase B", /expected "erase" but found "erase B"/],
  ["", /no command ""/],
  ["mount", /needs arguments: mountDEVICE/],
  ["copy A 1", /expected "copy /],
  ["copy A 1 /a /b", /expected "copy /],
  ["copy A 1 relative", /absolute path/],
  ["copy A 1 /a&b", /absolute path/],
  ["copy MPI%0001 1 /a", /a VSN, A, B or Active/],
  ["copy -x A 1 /a", /an option of mk5cp/],
  ["GetFileList_5", /slot from 1 to 4/],
  ["modinit_1_NRAO+123", /an MSN/],
])('refuses "%s"', (typed, message) => {
  expect(() => parseUnitCommand(typed)).toThrow(message);
});

it("refuses a copy whose destination the daemon would cut off", () => {
  const copy = (count) => {
    const scans = selectionOfScans(Array.from({ length: count }, (_, index) => 101 + 2 * index));
    return unitCommand({ word: "copy", module: "nrao+123", scans, destination: "/data" });
  };
  expect(copy(2).text).toBe("copy NRAO+123 101,103 /data");
  expect(() => copy(200)).toThrow(/room for 511 characters/);
});

it("never lets through a character that the daemon's shell would act on", () => {
  const requests = [
    (job) => ({ word: "killmpifxcorr", job }),
    (device) => ({ word: "mount", device }),
    (path) => ({ word: "reown_vfastr", path: `/${path}` }),
    (path) => ({ word: "copy", module: "A", scans: "1", destination: `/${path}` }),
    (scans) => ({ word: "copy", module: "A", scans, destination: "/data" }),
  ];
  const active = fc.constantFrom(..." \n\t;|&<>$`'\"\\(){}*?!#~");
  fc.assert(
    fc.property(fc.constantFrom(...requests), active, (request, character) => {
      expect(unitCommand(request("ab")).text).toContain("ab");
      expect(() => unitCommand(request(`a${character}b`))).toThrow(/needs|not a selection/);
    }),
  );
});
