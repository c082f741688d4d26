import type { SettingAnswer } from "@difx/scheduler/core";
import { Switch, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { version as consoleVersion } from "../../../package.json";
import { useIsOperator } from "../../live/api.js";
import { useLive } from "../../live/state.js";
import { ConnectionLight } from "../../ui/connection-light.js";
import { Card } from "../../ui/layout.js";
import { useRemembered } from "../../ui/remembered.js";
import { Answered, Empty } from "../../ui/states.js";
import { Facts } from "../hardware/parts.js";
import { useHost } from "./controls.js";
import { Listing } from "./listing.js";
import { SettingRow } from "./setting-row.js";
import { isChanged } from "./values.js";

function paths(list: readonly string[]): ReactNode {
  return list.length > 0 && <span className="mono">{list.join(", ")}</span>;
}

export function Connection({ settings }: { readonly settings: readonly SettingAnswer[] }): ReactNode {
  const { host, version, roots, readRoots } = useLive(({ service }) => service);
  const { data, error } = useHost();
  const role = useIsOperator() ? "Operator" : "Read-only";
  const changed = settings.filter((setting) => isChanged(setting) && setting.path !== "difx.version");
  return (
    <>
      <Card title="Connection" beside={<ConnectionLight />}>
        <Facts
          facts={[
            ["Scheduler", `${location.host}${version && `, version ${version}`}`],
            ["Console", `Version ${consoleVersion}`],
            ["This token", role],
            [
              "DiFX runs on",
              `${host.name}${host.address ? `, through the guiServer at ${host.address}` : ""}`,
            ],
            ["Its server's version", data?.serverVersion],
            ["User", data && (data.user ?? "Unknown")],
            ["DiFX base", data && (data.base ? paths([data.base]) : "Not set")],
            ["Installed versions", data && (data.versions.join(", ") || "No rungeneric script was found")],
            [
              "Programs run through",
              data && (paths(data.executeScript) || "No script; they are found on PATH"),
            ],
            ["May read and write", paths(roots)],
            ["May only read", paths(readRoots)],
            ["The host cannot be asked", error?.message],
          ]}
        />
      </Card>
      <Card title="Version for later jobs" flush>
        {settings.map(
          (setting) => setting.path === "difx.version" && <SettingRow key={setting.path} setting={setting} />,
        )}
      </Card>
      {changed.length > 0 && (
        <Card title="Changed from the defaults" flush>
          {changed.map((setting) => (
            <SettingRow key={setting.path} setting={setting} />
          ))}
        </Card>
      )}
    </>
  );
}

export function Environment(): ReactNode {
  const [isDifxOnly, setDifxOnly] = useRemembered("settings.difxVariablesOnly", false);
  const beside = (
    <Text size="xs" c="dimmed">
      What DiFX's programs see. The service shows only those that bear on DiFX, and none that may hold a
      secret.
    </Text>
  );
  const actions = (
    <Switch
      label="Only DIFX…"
      checked={isDifxOnly}
      onChange={(event) => setDifxOnly(event.currentTarget.checked)}
    />
  );
  return (
    <Card title="Environment" beside={beside} actions={actions} flush>
      <Answered query={useHost()} what="the environment">
        {({ environment }) => {
          const rows = Object.entries(environment).filter(([name]) => !isDifxOnly || name.startsWith("DIFX"));
          if (rows.length === 0)
            return (
              <Empty title="There is no such variable">Start the service after DiFX's setup script.</Empty>
            );
          return (
            <div className="mono">
              <Listing
                label="Variables"
                columns={{ Name: 280, Value: "auto" }}
                rows={rows.sort(([a], [b]) => (a < b ? -1 : 1))}
              />
            </div>
          );
        }}
      </Answered>
    </Card>
  );
}
