export * from "./core.js";
export { type LoadOptions, loadSettings, resetSettings, saveSettings, settingsPath } from "./file.js";
