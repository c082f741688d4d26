export {
  type CommandRequest,
  type PlainCommandWord,
  type UnitCommand,
  unitCommand,
} from "./commands/build.js";
export { parseUnitCommand } from "./commands/parse.js";
export * from "./commands/table.js";
export { ModuleDirectory } from "./directory/directory.js";
export type * from "./directory/types.js";
export { formatModuleDirectory, type ScanDraft } from "./directory/write.js";
export * from "./drive-stats.js";
export * from "./module-name.js";
export { scanFormatName } from "./scan-format.js";
export {
  copiedFileName,
  formatScanSelection,
  parseScanSelection,
  type ScanSelection,
  selectionOfScans,
} from "./selection.js";
export * from "./smart.js";
export { type SmartAttribute, smartAttribute } from "./smart-attributes.js";
