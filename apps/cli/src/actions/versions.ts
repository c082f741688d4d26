import { printJson, say, sayTable } from "../output.js";
import { type GlobalOptions, withSession } from "../session.js";

export function versions(options: GlobalOptions & { readonly all?: boolean }): Promise<void> {
  return withSession(options, async ({ host, client }) => {
    const info = await host.describe();
    const variables = Object.entries(info.environment)
      .filter(([name]) => options.all || (name.startsWith("DIFX") && name !== "DIFX_TOKEN"))
      .sort(([a], [b]) => (a < b ? -1 : 1));
    const server = client?.server?.version;
    if (options.json) {
      const { user = null, base = null, cores = null } = info;
      return printJson({
        server: server ?? null,
        ...info,
        user,
        base,
        cores,
        environment: Object.fromEntries(variables),
      });
    }
    sayTable([
      ...(server === undefined ? [] : [["server", server]]),
      ["host", info.name],
      ["user", info.user ?? "unknown"],
      ["base", info.base ?? "not set"],
      ["versions", info.versions.join(" ") || "none in $DIFX_BASE/bin"],
      ["execute script", info.executeScript.join(" ") || "none"],
    ]);
    if (variables.length > 0) say();
    for (const [name, value] of variables) say(`${name}=${value}`);
  });
}
