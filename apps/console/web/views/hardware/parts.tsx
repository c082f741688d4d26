import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import styles from "./hardware.module.css";

export type Fact = readonly [name: string, value: ReactNode];

/** Names and their values. One with no value is left out. */
export function Facts({ facts }: { readonly facts: readonly Fact[] }): ReactNode {
  return (
    <dl className={styles.facts}>
      {facts
        .filter(([, value]) => value || value === 0)
        .map(([name, value]) => (
          <div key={name} style={{ display: "contents" }}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** Links to the parts of a view, by name. */
export function Tabs({
  label,
  links,
}: {
  readonly label: string;
  readonly links: Readonly<Record<string, string>>;
}): ReactNode {
  const [path] = useLocation();
  return (
    <nav className={styles.tabs} aria-label={label}>
      {Object.entries(links).map(([name, href]) => (
        <Link key={name} href={href} aria-current={decodeURI(href) === path ? "page" : undefined}>
          {name}
        </Link>
      ))}
    </nav>
  );
}
