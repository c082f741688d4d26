import { fixedLeapSeconds, parseEop, parseLeapSeconds, selectEop } from "../../../packages/eop/dist/index.js";
import * as mark5 from "../../../packages/mark5/dist/index.js";
import * as settings from "../../../packages/settings/dist/core.js";
import { decodeText, encodeText } from "../../../packages/text/dist/index.js";
import * as time from "../../../packages/time/dist/index.js";
import { attempt, insist, sameBytes, sawDiagnostics } from "../checks.mjs";
import { abridged, fixtures, realFiles } from "../seeds.mjs";

const EOP = parseEop(fixtures("eop")[0]);
const DIRECTORY = mark5.ModuleDirectory.parse(fixtures("dir")[0]);

const abridgedFiles = (pattern) => realFiles(pattern).map((bytes) => abridged(bytes));

function text(bytes, saw) {
  const decoded = decodeText(bytes);
  saw(`${decoded.encoding} ${decoded.bom}`);
  insist(sameBytes(encodeText(decoded.text, decoded), bytes), "the text does not give its bytes back");
}

/** What is typed on a command line or in a form. */
function typed(bytes, saw) {
  const words = decodeText(bytes).text;
  const mjd = attempt(saw, () => time.parseTime(words));
  insist(mjd === undefined || Number.isFinite(mjd), "a time is not finite");
  for (const format of mjd === undefined ? [] : [time.formatIsoTime, time.formatVexTime, time.formatVlbaTime])
    attempt(saw, () => format(mjd));
  insist(!Number.isNaN(time.parseCtime(words)?.getTime()), "a date is invalid");
  for (const parse of [mark5.parseModuleName, mark5.parseUnitCommand]) attempt(saw, () => parse(words));
  attempt(saw, () => DIRECTORY.select(words));
  attempt(saw, () => mark5.formatScanSelection(mark5.parseScanSelection(words)));
}

function eop(bytes, saw, random) {
  const table = attempt(saw, () => parseEop(bytes));
  if (!table) return;
  sawDiagnostics(saw, table.diagnostics);
  const selection = attempt(saw, () =>
    selectEop(table, fixedLeapSeconds(37), random.pick(table.rows)?.mjd ?? 0),
  );
  sawDiagnostics(saw, selection?.diagnostics);
  for (const day of selection?.days ?? [])
    insist(Object.values(day).every(Number.isFinite), "a value is not finite");
}

function leapSeconds(bytes, saw) {
  const table = attempt(saw, () => parseLeapSeconds(bytes));
  if (!table) return;
  sawDiagnostics(saw, table.diagnostics);
  sawDiagnostics(saw, attempt(saw, () => selectEop(EOP, table, 57754))?.diagnostics);
}

function directory(bytes, saw, random) {
  const parsed = attempt(saw, () => mark5.ModuleDirectory.parse(bytes));
  if (!parsed) return;
  insist(sameBytes(parsed.toBytes(), bytes), "the directory does not print back");
  sawDiagnostics(saw, parsed.diagnostics);
  attempt(saw, () => mark5.formatModuleDirectory(parsed.header, parsed.scans));
  attempt(saw, () =>
    parsed
      .removeScans([random.pick(parsed.scans)?.number ?? 1])
      .correctCount()
      .toBytes(),
  );
}

function settingsFile(bytes, saw) {
  sawDiagnostics(saw, attempt(saw, () => settings.parseSettings(bytes))?.diagnostics);
  const changed = attempt(saw, () => settings.changeSettings(bytes, { "queue.maxJobs": 3 }));
  if (changed === undefined) return;
  insist(settings.parseSettings(changed).values.get("queue.maxJobs")?.value === 3, "a change was lost");
}

function guiSettings(bytes, saw) {
  const imported = attempt(saw, () => settings.importGuiSettings(bytes));
  if (!imported) return;
  for (const { kind } of imported.leftOut) saw(kind);
  // What is imported has to be fit to save.
  settings.changeSettings("", imported.changes);
}

const guiSeeds = () => [...fixtures("gui"), ...realFiles(/^corpus\/gui-settings\//)];
const imported = (xml) => settings.changeSettings("", settings.importGuiSettings(xml).changes);

export const TABLE_TARGETS = {
  text: {
    run: text,
    seeds: () => ["é€😀\n", Buffer.from("a😀b\n", "utf16le"), Buffer.from("\ufeffab", "utf16le").swap16()],
    weight: 0.3,
  },
  typed: {
    run: typed,
    seeds: () => [
      ...[
        "60000.5",
        "2020y100d01h02m03.5s",
        "2020-04-09T01:02:03Z",
        "2020APR09-01:02:03",
        "Sat Mar  4 05:06:07 2023",
      ],
      ...[
        "ABC+0001/2000/1024",
        "1-3, 4",
        "EX1_AA_No0001",
        ...mark5.UNIT_COMMANDS.map(({ name }) => `${name} A`),
      ],
    ],
  },
  eop: { run: eop, seeds: () => [...fixtures("eop"), ...abridgedFiles(/^corpus\/eop\//)] },
  "leap-seconds": {
    run: leapSeconds,
    seeds: () => [...fixtures("leap"), ...realFiles(/^corpus\/leap-seconds\//)],
  },
  "mark5-dir": {
    run: directory,
    seeds: () => [...fixtures("dir"), ...fixtures("dirlist"), ...abridgedFiles(/\.dir$/)],
    weight: 2,
  },
  settings: { run: settingsFile, seeds: () => [...fixtures("settings"), ...guiSeeds().map(imported)] },
  "gui-settings": { run: guiSettings, seeds: guiSeeds },
};
