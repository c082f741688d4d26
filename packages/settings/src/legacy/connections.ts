import type { SettingPath } from "../types.js";
import type { LegacyReader } from "./reader.js";

/** The GUI's own preset, on which no DiFX sends unless told to. */
const GUI_MESSAGE_PORT = 52_525;
const TAI_UTC_SINCE_2017 = 37;
const OLD_TABLES =
  /^(https?:\/\/gemini\.gsfc\.nasa\.gov|ftp:\/\/(cddis\.(gsfc\.)?nasa\.gov|(maia|toshi)\.(usno|nofs)\.navy\.mil))\//i;
const OLD_LINKS = /^file:|cira\.ivec\.org|svn\.atnf\.csiro\.au|groups\.google\.com\/group\/difx-users/i;

/** A host's name, unless it is a placeholder such as `guiServer.hostname`. */
export function hostOf(file: LegacyReader, name: string): string | undefined {
  const host = file.text(name);
  if (!host?.endsWith(".hostname")) return host;
  file.leave(name, "stale", "it is the GUI's placeholder, and names no host");
  return undefined;
}

/** The first of an element's names, newest first, that the file uses. */
function nameIn(file: LegacyReader, newer: string, older: string): string {
  if (file.text(newer) === undefined) return older;
  file.leave(older, "stale", `${newer} replaces it`);
  return newer;
}

export function importServer(file: LegacyReader): void {
  file.take("server.host", "difxControlAddress", hostOf(file, "difxControlAddress"));
  file.take("server.port", "difxControlPort", file.number("difxControlPort"));
  if (file.flag("difxTCPConnection"))
    file.leave(
      "difxTCPConnection",
      "unsupported",
      "the GUI could not work without a server; to always use one, set server.use",
    );
  file.take("messages.group", "ipAddress", file.text("ipAddress"));
  const port = file.number("port");
  if (port === GUI_MESSAGE_PORT)
    file.leave(
      "port",
      "stale",
      `${port} is the GUI's preset, and not DiFX's; set messages.port if it is right`,
    );
  else file.take("messages.port", "port", port);

  file.take("difx.version", "difxVersion", file.text("difxVersion"));
  const base = nameIn(file, "difxBase", "difxPath");
  file.take("difx.base", base, file.text(base));
  file.takeIf(
    file.flag("dontUseDefaultStartScript"),
    "difx.executeScript",
    "difxStartScript",
    file.text("difxStartScript"),
  );
}

export function importDatabase(file: LegacyReader): void {
  // Early files say which system it is only through the driver's name.
  const driver = nameIn(file, "dbDriver", "dbJdbcDriver");
  const hint = file.text("dbMS") ?? file.text(driver);
  file.leave(driver, "unsupported", "a Java driver is not needed");
  const port = nameIn(file, "dbPort", "dbJdbcPort");
  if (hint !== undefined && !/mysql|maria|postgres/i.test(hint)) {
    for (const name of ["dbMS", "dbUseDataBase", "dbHost", port, "dbSID", "dbPassword", "dbName"])
      file.leave(name, "unsupported", "the database is neither MySQL nor PostgreSQL");
    return;
  }
  file.take("database.system", "dbMS", hint && (/postgres/i.test(hint) ? "postgresql" : "mysql"));
  file.take("database.use", "dbUseDataBase", file.flag("dbUseDataBase"));
  file.take("database.host", "dbHost", hostOf(file, "dbHost"));
  file.take("database.port", port, file.number(port));
  // Despite its name, this is the user.
  file.take("database.user", "dbSID", file.text("dbSID"));
  file.take("database.password", "dbPassword", file.all("dbPassword").at(-1)?.text || undefined);
  file.take("database.name", "dbName", file.text("dbName"));
  file.takeIf(
    file.flag("dbAutoUpdate"),
    "database.updateSeconds",
    "dbAutoUpdateInterval",
    file.number("dbAutoUpdateInterval") ?? 100,
  );
}

function tableOf(file: LegacyReader, name: string): string[] | undefined {
  const source = file.text(name);
  if (!source) return undefined;
  if (!OLD_TABLES.test(source)) return [source];
  file.leave(name, "stale", "this old address no longer serves the table; the default sources do");
  return undefined;
}

export function importTables(file: LegacyReader): void {
  file.take("tables.eop", "eopURL", tableOf(file, "eopURL"));
  const usesTable = file.flag("useLeapSecondsURL");
  file.takeIf(usesTable ?? true, "tables.leapSeconds", "leapSecondsURL", tableOf(file, "leapSecondsURL"));
  const fixed = file.number("leapSecondsValue");
  if (fixed !== undefined && fixed < TAI_UTC_SINCE_2017) {
    const reason = `${fixed} s is out of date: TAI−UTC has been ${TAI_UTC_SINCE_2017} s since 2017, and the table gives each day's value`;
    file.leave("leapSecondsValue", "stale", reason);
    if (usesTable) file.changes["tables.taiUtc"] = undefined;
  } else file.takeIf(file.inverted("useLeapSecondsURL"), "tables.taiUtc", "leapSecondsValue", fixed);
  file.takeIf(
    file.flag("autoUpdateEOP"),
    "tables.updateSeconds",
    "autoUpdateSeconds",
    file.number("autoUpdateSeconds") ?? 3600,
  );
}

const LINKS: Readonly<Record<string, SettingPath>> = {
  guiDocPath: "site.manualUrl",
  difxUsersGroupURL: "site.usersGroupUrl",
  difxWikiURL: "site.wikiUrl",
  difxSVN: "site.sourceUrl",
};

export function importSite(file: LegacyReader): void {
  file.take("site.title", "windowConfigTitle", file.text("windowConfigTitle"));
  for (const [name, path] of Object.entries(LINKS)) {
    const link = file.text(name);
    if (link && OLD_LINKS.test(link))
      file.leave(name, "stale", "it is an old address, or the GUI's own manual");
    else file.take(path, name, link);
  }
}
