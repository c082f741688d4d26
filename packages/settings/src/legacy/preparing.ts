import type { SettingPath } from "../types.js";
import type { LegacyReader } from "./reader.js";

/** Each number's setting, its element, the box that applies it, and the GUI's preset. */
const APPLIED: readonly (readonly [SettingPath, string, string, number])[] = [
  ["tuning.tInt", "correlationTInt", "TInt", 2],
  ["tuning.specRes", "correlationSpecRes", "SpecRes", 0.5],
  ["tuning.FFTSpecRes", "correlationFFTSpecRes", "FFTSpecRes", 0.125],
  ["tuning.subintNS", "correlationSubintNS", "SubIntNS", 100_000_000],
  ["tuning.strideLength", "correlationStrideLength", "StrideLength", 32],
  ["tuning.xmacLength", "correlationXmacLength", "XmacLength", 128],
  ["tuning.numBufferedFFTs", "correlationNumBufferedFFTs", "NumBufferedFFTs", 1],
];

function importTuning(file: LegacyReader): void {
  for (const [path, name, box, preset] of APPLIED)
    file.takeIf(file.flag(`correlationApply${box}`), path, name, file.number(name) ?? preset);
  file.takeIf(
    file.flag("correlationApplyDoPolar"),
    "tuning.doPolar",
    "correlationDoPolarFalse",
    file.inverted("correlationDoPolarFalse") ?? true,
  );
  // Here 0 is a value of its own: no tones.
  const spacing = Number(file.text("defaultNamesPhaseCalInt") ?? 1);
  file.takeIf(
    file.flag("correlationApplyPhaseCalInt"),
    "experiment.phaseCalInt",
    "defaultNamesPhaseCalInt",
    spacing,
  );
}

export function importPreparing(file: LegacyReader): void {
  /** Text that the operator chose. The GUI's preset would otherwise overrule a better default. */
  const takeChosen = (path: SettingPath, name: string, preset: string): void => {
    if (file.text(name) === preset)
      file.leave(name, "inactive", "it is the GUI's preset, so the default stands");
    else file.take(path, name, file.text(name));
  };
  takeChosen("experiment.workingDirectory", "workingDirectory", "/");
  takeChosen("difx.calcProgram", "calcCommand", "calcif2");
  takeChosen("experiment.toneSelection", "defaultNamesToneSelection", "smart");
  file.take("experiment.singleScan", "defaultSingleInputFile", file.inverted("defaultSingleInputFile"));
  file.take(
    "experiment.dropFlagged",
    "eliminateCodeStationsCheck",
    file.inverted("eliminateCodeStationsCheck"),
  );
  file.take("experiment.excise", "exciseUnusedScansCheck", file.flag("exciseUnusedScansCheck"));
  file.take(
    "experiment.sanityCheck",
    "defaultJobCreationSanityCheck",
    file.flag("defaultJobCreationSanityCheck"),
  );
  const rows = file.all("antennaDefault").map(({ attributes }) => ({
    station: attributes.antennaName?.trim(),
    kind: attributes.source?.trim().toLowerCase() || "files",
    path: attributes.dataPath?.trim() ?? "",
    ...(/^(true|1)$/i.test(attributes.filelist ?? "") && { isFileList: true }),
  }));
  file.take(
    "experiment.antennaDefaults",
    "antennaDefault",
    rows.filter(({ station, path }) => station || path),
  );
  importTuning(file);
}
