import { HostError } from "@difx/host/core";
import { isAddress } from "@difx/jobs";
import { findSetting, SETTINGS, type SettingValues, shownValue } from "@difx/settings";
import { z } from "zod";
import type { SettingsAnswer } from "../core/answers.js";
import { type Api, answer } from "../http/api.js";
import type { Service } from "../service/service.js";

const tags = ["settings"];

/** The audit log has the values of known settings, less their secrets. */
function withoutSecrets(body: unknown): unknown {
  const values = Object.entries((body as { values?: object } | undefined)?.values ?? {});
  const known = values.filter(([path]) => SETTINGS.some((info) => info.path === path));
  return Object.fromEntries(known.map(([path, value]) => [path, shownValue(path, value)]));
}

/** Refuses values that would reach outside the roots, or that name what is not there. */
async function checkValues({ host }: Service, values: SettingValues): Promise<void> {
  for (const source of [values["tables.eop"], values["tables.leapSeconds"]].flat()) {
    if (typeof source === "string" && !(isAddress(source) && /^(https?|ftps?):/i.test(source))) {
      await host.readFile(source, { length: 1 });
    }
  }
  const version = values["difx.version"];
  const { versions } = version === undefined ? { versions: [] as string[] } : await host.describe();
  if (typeof version === "string" && !versions.includes(version)) {
    throw new HostError(
      "UNKNOWN_VERSION",
      `DiFX version "${version}" is not installed; found: ${versions.join(", ") || "none"}`,
    );
  }
}

export function addSettingsRoutes(api: Api, service: Service): void {
  const { settings } = service;
  const setting = z.looseObject({
    path: z.string(),
    type: z.string(),
    description: z.string(),
    locked: z.string().optional(),
  });
  const response = answer<SettingsAnswer>({
    file: z.string(),
    settings: z.array(setting),
    warnings: z.array(z.string()),
  });

  api.get(
    "/settings",
    { schema: { tags, summary: "Every setting, with its value, default and origin", response } },
    () => settings.describe(),
  );

  api.patch(
    "/settings",
    {
      config: { audited: withoutSecrets },
      schema: {
        tags,
        summary: "Change settings, all or none, and save them",
        body: z.strictObject({
          values: z.record(z.string(), z.unknown()).describe("By path; null is the default"),
        }),
        response,
      },
    },
    async ({ body }) => {
      const values = Object.fromEntries(
        Object.entries(body.values).map(([path, value]) => [findSetting(path).path, value ?? undefined]),
      );
      await checkValues(service, values);
      await settings.change(values);
      return settings.describe();
    },
  );

  api.post(
    "/settings/reload",
    { schema: { tags, summary: "Read the settings and the cluster file again", response } },
    () => settings.reload().then(() => settings.describe()),
  );
}
