import {
  findSetting,
  importGuiSettings,
  type LeftOut,
  parseValue,
  resetSettings,
  type SettingInfo,
  saveSettings,
  shownValue,
} from "@difx/settings";
import { count, printJson, say, sayTable, shortPath, tell } from "../../output.js";
import { settingsFile } from "../../settings-defaults.js";
import { readText } from "../read-text.js";
import { readSecret } from "./read-secret.js";
import { type Flags, valueText } from "./show.js";

function warnIfOverruled({ path, variable, difxVariable }: SettingInfo): void {
  const winner = [variable, difxVariable].find((name) => name && process.env[name]?.trim());
  if (winner) tell(`warning: $${winner} is set, and overrules the file's ${path}`);
}

export async function set(
  name: string,
  words: readonly string[],
  flags: Flags,
  usage: (message: string) => never,
): Promise<void> {
  const info = findSetting(name);
  const { path, secret, type } = info;
  if (secret && words.length > 0)
    usage(`give no value for ${path} here, where others can see it; it is read from a prompt or from stdin`);
  if (!secret && words.length === 0) usage(`${path} needs a value`);
  if (words.length > 1 && type !== "list")
    usage(`${path} takes one value; put it in quotes if it has blanks`);
  const typed = secret
    ? await readSecret(path)
    : words.length > 1
      ? JSON.stringify(words)
      : (words[0] as string);
  const value = parseValue(path, typed);
  const file = settingsFile(flags);
  await saveSettings(file, { [path]: value });
  warnIfOverruled(info);
  if (flags.json) printJson({ file, path, value: shownValue(path, value) });
  else say(`${path} = ${valueText(shownValue(path, value))}`);
}

export async function unset(names: readonly string[], flags: Flags): Promise<void> {
  const infos = names.map(findSetting);
  const file = settingsFile(flags);
  await saveSettings(file, Object.fromEntries(infos.map(({ path }) => [path, undefined])));
  for (const info of infos) warnIfOverruled(info);
  if (flags.json) printJson({ file, unset: names });
  else for (const info of infos) say(`${info.path} = ${valueText(info.default)}`);
}

export async function reset(flags: Flags): Promise<void> {
  const file = settingsFile(flags);
  const setAside = await resetSettings(file);
  if (flags.json) printJson({ file, setAside: setAside ?? null });
  else say(setAside ? `the earlier settings are now ${shortPath(setAside)}` : "there is no settings file");
}

function sayLeftOut(leftOut: readonly LeftOut[], verbose: boolean): void {
  const byReason = new Map<string, string[]>();
  for (const { reason, element } of leftOut) {
    if (!byReason.has(reason)) byReason.set(reason, []);
    byReason.get(reason)?.push(element);
  }
  for (const [reason, elements] of byReason) {
    const named = verbose ? elements : elements.slice(0, 12);
    const more = elements.length - named.length;
    say(`left out ${named.join(", ")}${more > 0 ? ` and ${more} more` : ""}: ${reason}`);
  }
}

export async function importLegacy(
  source: string,
  flags: Flags & { readonly dryRun?: boolean; readonly verbose?: boolean },
): Promise<void> {
  const { changes, leftOut } = importGuiSettings(await readText(source, flags), { file: source });
  const file = settingsFile(flags);
  if (!flags.dryRun) await saveSettings(file, changes);
  const imported = Object.entries(changes).map(([path, value]) => ({
    path,
    value: shownValue(path, value) ?? null,
  }));
  for (const [path, value] of Object.entries(changes))
    if (value !== undefined) warnIfOverruled(findSetting(path));
  if (flags.json) return printJson({ file, dryRun: flags.dryRun ?? false, imported, leftOut });
  sayTable(imported.map(({ path, value }) => [path, valueText(value ?? findSetting(path).default)]));
  sayLeftOut(leftOut, flags.verbose ?? false);
  say(
    flags.dryRun
      ? "nothing was changed"
      : `imported ${count(imported.length, "setting")} into ${shortPath(file)}`,
  );
}
