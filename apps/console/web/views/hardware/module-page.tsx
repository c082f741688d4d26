import { findModule } from "@difx/cluster/core";
import { readModuleName } from "@difx/mark5";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useLive } from "../../live/state.js";
import { Page } from "../../ui/layout.js";
import { Directory } from "./directory.js";
import styles from "./hardware.module.css";
import { HealthBadge, moduleHref, slotName } from "./module-cells.js";
import { nodeHref } from "./node-cells.js";
import { Tabs } from "./parts.js";
import { Smart } from "./smart.js";

export function ModulePage({
  typed,
  part,
}: {
  readonly typed: string;
  readonly part: "smart" | "directory";
}): ReactNode {
  const { name: vsn = typed, kind } = readModuleName(typed) ?? {};
  const place = findModule(
    useLive(({ cluster }) => cluster.nodes),
    vsn,
  );
  const beside = (
    <>
      <HealthBadge slot={place ?? { module: vsn }} />
      <Text size="sm" c="dimmed">
        {place ? (
          <>
            {slotName(place.node, place.slot)} of{" "}
            <Link
              href={nodeHref(place.node.name)}
              className={styles.link}
              style={{ textDecoration: "underline" }}
            >
              {place.node.name}
            </Link>
          </>
        ) : (
          "No unit says that it holds this module"
        )}
      </Text>
    </>
  );
  const links = { "S.M.A.R.T.": moduleHref(typed), Directory: `${moduleHref(typed)}/directory` };
  const unit = place?.node.kind === "mark5" ? place.node : undefined;
  return (
    <Page
      title={vsn}
      beside={beside}
      actions={kind !== "mark6" && <Tabs label="Module" links={links} />}
      fills={part === "directory"}
    >
      {part === "smart" ? (
        <Smart key={vsn} vsn={vsn} unit={unit?.name} />
      ) : (
        <Directory key={vsn} vsn={vsn} unit={unit} />
      )}
    </Page>
  );
}
