export { chosenRules, isChosen } from "./chosen.js";
export { changeSettings, parseSettings, type SettingsFile } from "./document.js";
export type { SettingType } from "./fields.js";
export { importGuiSettings, type LegacyImport } from "./legacy/import.js";
export type { LeftOut } from "./legacy/reader.js";
export { type Origin, type ResolvedSettings, resolveSettings, type SettingSources } from "./resolve.js";
export { findSetting, SETTINGS, type SettingInfo, settingsSchema } from "./schema.js";
export type { Environment, SettingPath, Settings, SettingValues } from "./types.js";
export { parseValue, shownValue } from "./values.js";
