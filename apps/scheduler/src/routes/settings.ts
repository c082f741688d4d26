import { findSetting, SETTINGS, shownValue } from "@difx/settings";
import { z } from "zod";
import type { SettingsAnswer } from "../core/answers.js";
import { type Api, answer } from "../http/api.js";
import type { Service } from "../service/service.js";
import { addSettingsFileRoutes } from "./settings-files.js";
import { checkValues, withLogins } from "./settings-values.js";

const tags = ["settings"];

/** The audit log has the values of known settings, less their secrets. */
function withoutSecrets(body: unknown): unknown {
  const values = Object.entries((body as { values?: object } | undefined)?.values ?? {});
  const known = values.filter(([path]) => SETTINGS.some((info) => info.path === path));
  return Object.fromEntries(known.map(([path, value]) => [path, shownValue(path, value)]));
}

/** With the name patterns that are being skipped among the warnings. */
function describe({ settings, machines }: Service): SettingsAnswer {
  const described = settings.describe();
  const skipped = machines.cluster.problems.map(({ message }) => message);
  return { ...described, warnings: [...described.warnings, ...skipped] };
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
    exists: z.boolean(),
    problem: z.string().describe("Why the file could not be read again").optional(),
    settings: z.array(setting),
    warnings: z.array(z.string()),
  });

  api.get(
    "/settings",
    { schema: { tags, summary: "Every setting, with its value, default and origin", response } },
    () => describe(service),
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
        Object.entries(body.values).map(([path, value]) => [
          findSetting(path).path,
          withLogins(service, path, value ?? undefined),
        ]),
      );
      await checkValues(service, values);
      await settings.change(values);
      return describe(service);
    },
  );

  api.post(
    "/settings/reload",
    { schema: { tags, summary: "Read the settings and the cluster file again", response } },
    () => settings.reload().then(() => describe(service)),
  );

  addSettingsFileRoutes(api, service);
}
