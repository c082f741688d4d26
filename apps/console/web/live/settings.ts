import type { SettingsAnswer } from "@difx/scheduler/core";
import type { Settings, SettingValues } from "@difx/settings/core";
import type { UseQueryResult } from "@tanstack/react-query";
import { useMemo } from "react";
import { api, reread, useAnswer } from "./api.js";
import { useLive } from "./state.js";

// zod, which comes with the settings' schema, would try `eval`. The page's policy forbids that, and reports it.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });

export function useSettingsAnswer(): UseQueryResult<SettingsAnswer> {
  return useAnswer("/settings", { revision: useLive(({ service }) => service.settingsRevision) });
}

/** The service's settings by group, with secrets hidden; `undefined` until they have come. */
export function useSettings(): Settings | undefined {
  const { data } = useSettingsAnswer();
  return useMemo(() => {
    const groups: Record<string, Record<string, unknown>> = {};
    for (const { group, name, value } of data?.settings ?? [])
      groups[group] = { ...groups[group], [name]: value };
    return data && (groups as unknown as Settings);
  }, [data]);
}

/** `null` puts a setting back to its default. */
export async function changeSettings(values: SettingValues): Promise<void> {
  await api.call("PATCH", "/settings", { body: { values } });
  await reread("/settings");
}
