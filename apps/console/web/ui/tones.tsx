import {
  CircleCheck,
  CircleDashed,
  CircleX,
  Clock3,
  Info,
  type LucideIcon,
  TriangleAlert,
} from "lucide-react";
import type { ReactNode } from "react";
import styles from "./ui.module.css";

export type Tone = "grey" | "yellow" | "green" | "orange" | "red" | "blue";

/** Each tone has a shape of its own, so that no state is told by colour alone. */
const SHAPES: Readonly<Record<Tone, LucideIcon>> = {
  grey: CircleDashed,
  yellow: Clock3,
  green: CircleCheck,
  orange: TriangleAlert,
  red: CircleX,
  blue: Info,
};

const icons = new Map<LucideIcon, ReactNode>();

/** The same element each time, which React need not draw again when a table's row is taken over by another. */
function badgeIcon(Shape: LucideIcon): ReactNode {
  if (!icons.has(Shape)) icons.set(Shape, <Shape size={13} aria-hidden />);
  return icons.get(Shape);
}

interface Toned {
  readonly tone: Tone;
  /** In place of the tone's own shape. */
  readonly icon?: LucideIcon | undefined;
}

export function StateBadge({
  tone,
  icon: Shape = SHAPES[tone],
  children,
}: Toned & { readonly children: ReactNode }): ReactNode {
  return (
    <span className={styles.badge} data-tone={tone}>
      {badgeIcon(Shape)}
      <span>{children}</span>
    </span>
  );
}

/** An activity light. It flashes whenever `beat` changes. */
export function Light({
  tone,
  icon: Shape = SHAPES[tone],
  label,
  beat,
}: Toned & { readonly label: string; readonly beat?: number | undefined }): ReactNode {
  return (
    <span
      className={styles.light}
      data-tone={tone}
      data-beat={beat}
      role="img"
      aria-label={label}
      title={label}
    >
      <Shape key={beat} size={14} aria-hidden />
    </span>
  );
}

/** A remark, warning or error within a view. */
export function Note({
  tone,
  icon: Shape = SHAPES[tone],
  children,
}: Toned & { readonly children: ReactNode }): ReactNode {
  return (
    <div className={styles.note} data-tone={tone} role={tone === "red" ? "alert" : undefined}>
      <Shape size={15} aria-hidden />
      <div>{children}</div>
    </div>
  );
}
