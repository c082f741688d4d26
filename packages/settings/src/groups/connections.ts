import {
  absolutePath,
  alsoFrom,
  choice,
  type Fields,
  flag,
  hostName,
  link,
  matching,
  optional,
  port,
  preset,
  seconds,
  someSeconds,
  text,
} from "../fields.js";
import type { Settings } from "../types.js";

export const difx: Fields<Settings["difx"]> = {
  version: optional(
    matching(/^[^\s/\0]+$/, "a label with no blank or slash"),
    "Run DiFX through `rungeneric.<version>`. Unset, the programs on PATH are used.",
  ),
  executeScript: optional(text, "Words to put before every DiFX program, in place of that script."),
  base: alsoFrom(
    "DIFX_BASE",
    optional(absolutePath, "The directory whose `bin` holds the rungeneric scripts."),
  ),
  calcProgram: alsoFrom(
    "DIFX_CALC_PROGRAM",
    optional(text, "The delay-model program. Unset, calcif2 or difxcalc."),
  ),
};

export const server: Fields<Settings["server"]> = {
  use: preset(flag, false, "Work through the guiServer without being told to."),
  host: alsoFrom("DIFX_CONTROL_HOST", preset(hostName, "localhost", "The guiServer's host.")),
  port: alsoFrom("DIFX_CONTROL_PORT", optional(port, "Its port. Unset, the message port.")),
  tokenFile: optional(absolutePath, "The file that holds its token. `DIFX_TOKEN` overrules it."),
  remoteDir: optional(
    absolutePath,
    "Where relative paths start on the server. Unset, at the working directory's own path.",
  ),
  timeoutSeconds: preset(someSeconds, 30, "Give up a request that is unanswered this long."),
  reconnectSeconds: preset(seconds, 60, "Wait this long for a server that has gone."),
};

export const messages: Fields<Settings["messages"]> = {
  group: alsoFrom("DIFX_MESSAGE_GROUP", preset(hostName, "224.2.2.1", "The address of DiFX's messages.")),
  port: alsoFrom("DIFX_MESSAGE_PORT", preset(port, 50_200, "Their port.")),
};

export const database: Fields<Settings["database"]> = {
  use: preset(flag, false, "Keep the site's difxdb up to date."),
  system: preset(choice("mysql", "postgresql"), "mysql", "The kind of server; `mysql` covers MariaDB."),
  host: preset(hostName, "localhost", "The database's host."),
  port: optional(port, "Its port. Unset, 3306 for MySQL and 5432 for PostgreSQL."),
  user: preset(text, "difx", "The user to log in as."),
  password: { ...optional(text, "That user's password."), secret: true },
  name: preset(text, "difxdb", "The database's name."),
  updateSeconds: optional(someSeconds, "Fetch changes made by others this often. Unset, only on request."),
};

export const site: Fields<Settings["site"]> = {
  title: preset(text, "DiFX", "The title of the main window."),
  manualUrl: optional(link, "The help link to the site's manual."),
  usersGroupUrl: preset(link, "https://groups.google.com/g/difx-users", "The help link to the users' group."),
  wikiUrl: preset(link, "https://github.com/difx/difx/wiki", "The help link to the wiki."),
  sourceUrl: preset(link, "https://github.com/difx/difx", "The help link to DiFX's source."),
};
