import { HostError } from "@difx/host/core";
import { allocate, isAddress } from "@difx/jobs";
import { changeSettings, findSetting, type SettingValues, shownValue } from "@difx/settings";
import { DifxError } from "@difx/text";
import type { Service } from "../service/service.js";

/** A setting's value, secret or not. */
export function valueNow({ settings }: Service, path: string): unknown {
  const { group, name } = findSetting(path);
  return Reflect.get(settings.now[group], name);
}

/** A client is shown an address with its login hidden. If it gives that back, the login is kept. */
export function withLogins(service: Service, path: string, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => withLogins(service, path, item));
  if (typeof value !== "string" || !value.includes("//(hidden)@")) return value;
  const whole = [valueNow(service, path)].flat().find((old) => shownValue(path, old) === value);
  if (whole === undefined)
    throw new DifxError("BAD_SETTING", `${path}: give the login again with a new address`);
  return whole;
}

async function checkTables(service: Service, values: SettingValues): Promise<void> {
  for (const path of ["tables.eop", "tables.leapSeconds"] as const) {
    const known = [valueNow(service, path)].flat();
    for (const source of (values[path] ?? []) as string[]) {
      if (!known.includes(source) && !(isAddress(source) && /^(https?|ftps?):/i.test(source)))
        await service.host.readFile(source, { length: 1 });
    }
  }
}

/** A pattern that cannot be compiled would fail every job, so it is tried on an empty cluster. */
function checkPatterns(processorPatterns: readonly string[] | undefined): void {
  const machines = { origin: "heard", head: "", nodes: [] } as const;
  allocate({ streams: [], baselines: 1, machines, rules: { processorPatterns } });
}

/** Refuses values that are bad, that would reach outside the roots, or that name what is not there. */
export async function checkValues(service: Service, values: SettingValues): Promise<void> {
  changeSettings("", values);
  checkPatterns(values["allocation.processorPatterns"] as string[] | undefined);
  await checkTables(service, values);
  const version = values["difx.version"];
  const { versions } = version === undefined ? { versions: [] as string[] } : await service.host.describe();
  if (typeof version === "string" && !versions.includes(version)) {
    throw new HostError(
      "UNKNOWN_VERSION",
      `DiFX version "${version}" is not installed; found: ${versions.join(", ") || "none"}`,
    );
  }
}
