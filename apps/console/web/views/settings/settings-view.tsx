import type { SettingAnswer, SettingsAnswer } from "@difx/scheduler/core";
import { Text, TextInput } from "@mantine/core";
import { Search } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { Link, useLocation, useSearchParams } from "wouter";
import { useSettingsAnswer } from "../../live/settings.js";
import { Card, Page } from "../../ui/layout.js";
import { Answered, Empty } from "../../ui/states.js";
import { Note } from "../../ui/tones.js";
import { Connection, Environment } from "./about.js";
import { DatabaseChecks } from "./database-checks.js";
import { FileMenu } from "./file-menu.js";
import { fullLabelOf, SECTIONS, titleOf } from "./names.js";
import { SettingRow } from "./setting-row.js";
import styles from "./settings.module.css";
import { TablesStatus } from "./tables-status.js";
import { isChanged } from "./values.js";

type Listed = { readonly settings: readonly SettingAnswer[] };

function groupsOf(settings: readonly SettingAnswer[]): string[] {
  return [...new Set(settings.map(({ group }) => group))];
}

function SideList({ settings, current }: Listed & { readonly current: string | undefined }): ReactNode {
  const link = (group: string, title = titleOf(group)): ReactNode => {
    const changed = settings.filter((setting) => setting.group === group && isChanged(setting)).length;
    return (
      <Link
        key={group}
        href={group ? `/settings/${group}` : "/settings"}
        aria-current={group === current ? "page" : undefined}
      >
        {title}
        {changed > 0 && <span title={`${changed} changed from the default`}>{changed}</span>}
      </Link>
    );
  };
  const others = groupsOf(settings).filter(
    (group) => !Object.values(SECTIONS).some((section) => group in section),
  );
  return (
    <nav className={styles.nav} aria-label="Settings">
      {link("", "Overview")}
      {link("environment")}
      {Object.entries(SECTIONS).map(([heading, groups]) => (
        <Fragment key={heading}>
          <div>{heading}</div>
          {Object.keys(groups).map((group) => link(group))}
        </Fragment>
      ))}
      {others.map((group) => link(group))}
    </nav>
  );
}

function Groups({ settings }: Listed): ReactNode {
  if (settings.length === 0)
    return <Empty title="There is no such setting">Try other words, or choose a group from the list.</Empty>;
  const lockedLast = settings.toSorted((a, b) => Number(Boolean(a.locked)) - Number(Boolean(b.locked)));
  return groupsOf(settings).map((group) => (
    <Card key={group} title={titleOf(group)} flush>
      {lockedLast.map(
        (setting) => setting.group === group && <SettingRow key={setting.path} setting={setting} />,
      )}
    </Card>
  ));
}

function Part({ settings, group }: Listed & { readonly group: string }): ReactNode {
  if (group === "") return <Connection settings={settings} />;
  if (group === "environment") return <Environment />;
  return (
    <>
      {group === "database" && <DatabaseChecks />}
      {group === "tables" && <TablesStatus />}
      <Groups settings={settings.filter((setting) => setting.group === group)} />
    </>
  );
}

function matching(settings: readonly SettingAnswer[], words: readonly string[]): SettingAnswer[] {
  return settings.filter(({ path, description, difxVariable = "" }) => {
    const text = `${fullLabelOf(path)} ${path} ${description} ${difxVariable}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

function Form({ file, exists, problem, settings, warnings }: SettingsAnswer): ReactNode {
  const [path] = useLocation();
  const [query, setQuery] = useSearchParams();
  const [group = "", typed] = [path.split("/")[2], query.get("q") ?? ""];
  const words = typed.toLowerCase().split(/\s+/).filter(Boolean);
  const beside = (
    <Text
      size="xs"
      c={problem ? "var(--red)" : exists ? "dimmed" : "var(--orange)"}
      flex="1 1 0"
      truncate
      title={file}
    >
      {exists ? "Changes are saved in" : "There is no settings file; the next change makes"}{" "}
      <span className="mono">{file}</span>
    </Text>
  );
  const actions = (
    <>
      <TextInput
        type="search"
        aria-label="Search the settings"
        placeholder="Search the settings"
        leftSection={<Search size={14} />}
        w={240}
        value={typed}
        onChange={(event) =>
          setQuery(event.currentTarget.value ? { q: event.currentTarget.value } : {}, {
            replace: typed !== "",
          })
        }
      />
      <FileMenu settings={settings} />
    </>
  );
  return (
    <Page title="Settings" beside={beside} actions={actions} fills>
      <div className={styles.columns}>
        <SideList settings={settings} current={words.length > 0 ? undefined : group} />
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a part that scrolls must be reachable by keyboard */}
        <div key={group} className={styles.content} tabIndex={0}>
          {problem && (
            <Note tone="red">The file cannot be read, so the settings are as they were. {problem}</Note>
          )}
          {warnings.length > 0 && (
            <Note tone="orange">
              {[...new Set(warnings)].map((warning) => (
                <div key={warning}>{warning}</div>
              ))}
            </Note>
          )}
          {words.length > 0 ? (
            <Groups settings={matching(settings, words)} />
          ) : (
            <Part settings={settings} group={group} />
          )}
        </div>
      </div>
    </Page>
  );
}

export default function SettingsView(): ReactNode {
  return (
    <Answered query={useSettingsAnswer()} what="the settings">
      {(answer) => <Form {...answer} />}
    </Answered>
  );
}
