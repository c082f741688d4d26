import { ActionIcon, Menu, Tooltip, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import {
  Activity,
  CircleHelp,
  FilePlus2,
  ListOrdered,
  MessageSquareText,
  Moon,
  Server,
  Settings,
  Sun,
} from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { useIsOperator } from "../live/api.js";
import { useSettings } from "../live/settings.js";
import { useLive } from "../live/state.js";
import { saveToken } from "../live/token.js";
import { ConnectionLight } from "../ui/connection-light.js";
import { StateBadge } from "../ui/tones.js";
import styles from "./shell.module.css";

const VIEWS = [
  { href: "/", name: "Queue", Icon: ListOrdered, paths: /^\/($|queue|jobs)/ },
  {
    href: "/experiment",
    name: "New experiment",
    Icon: FilePlus2,
    paths: /^\/experiment/,
    forOperators: true,
  },
  { href: "/fringes", name: "Fringes", Icon: Activity, paths: /^\/fringes/ },
  { href: "/hardware", name: "Hardware", Icon: Server, paths: /^\/hardware/ },
  { href: "/messages", name: "Messages", Icon: MessageSquareText, paths: /^\/messages/ },
  { href: "/settings", name: "Settings", Icon: Settings, paths: /^\/settings/ },
];

function HelpMenu(): ReactNode {
  const site = useSettings()?.site;
  const links = [
    ["The site's manual", site?.manualUrl],
    ["DiFX users' group", site?.usersGroupUrl],
    ["DiFX wiki", site?.wikiUrl],
    ["DiFX source", site?.sourceUrl],
  ];
  const signOut = (): void => {
    saveToken(undefined);
    location.reload();
  };
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon aria-label="Help">
          <CircleHelp size={18} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {links.map(
          ([name, href]) =>
            href && (
              <Menu.Item key={name} component="a" href={href} target="_blank" rel="noreferrer">
                {name}
              </Menu.Item>
            ),
        )}
        <Menu.Divider />
        <Menu.Item onClick={signOut}>Sign out</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

export function Bar(): ReactNode {
  const [path] = useLocation();
  const title = useLive(({ service }) => service.title);
  const isOperator = useIsOperator();
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme() === "dark" ? "light" : "dark";
  return (
    <div className={styles.bar}>
      <img src="/icon.svg" width={24} height={24} alt="" />
      <span className={styles.title}>{title}</span>
      <nav className={styles.nav} aria-label="Views">
        {VIEWS.filter(({ forOperators }) => isOperator !== false || !forOperators).map(
          ({ href, name, Icon, paths }) => (
            <Link key={href} href={href} aria-current={paths.test(path) ? "page" : undefined}>
              <Icon size={15} aria-hidden />
              {name}
            </Link>
          ),
        )}
      </nav>
      {isOperator === false && <StateBadge tone="grey">Read-only</StateBadge>}
      <ConnectionLight />
      <Tooltip label={`Use the ${other} theme`}>
        <ActionIcon aria-label={`Use the ${other} theme`} onClick={() => setColorScheme(other)}>
          {other === "dark" ? <Moon size={18} /> : <Sun size={18} />}
        </ActionIcon>
      </Tooltip>
      <HelpMenu />
    </div>
  );
}
