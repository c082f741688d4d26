import { Menu, Portal } from "@mantine/core";
import type { ReactNode } from "react";
import { GroupItems, JobItems } from "../actions/menu-items.js";
import type { Row } from "../model/rows.js";
import { nameOfRow } from "./row-cells.js";

interface Props {
  readonly row: Row;
  readonly x: number;
  readonly y: number;
  readonly onClose: () => void;
  readonly onLeave: () => void;
}

/** One menu serves every row, so that a row is cheap to draw. */
export function RowMenu({ row, x, y, onClose, onLeave }: Props): ReactNode {
  if (row.kind === "outside" || row.kind === "elsewhere") return null;
  return (
    <Portal>
      <Menu
        opened
        onClose={onClose}
        position="right-start"
        offset={2}
        returnFocus={false}
        clickOutsideEvents={["pointerdown"]}
      >
        <Menu.Target>
          <button
            type="button"
            tabIndex={-1}
            aria-label={nameOfRow(row)}
            style={{ position: "fixed", left: x, top: y, width: 1, height: 1, padding: 0, opacity: 0 }}
          />
        </Menu.Target>
        {/* The focus goes back to the table before an item acts, so that a dialog returns it there. */}
        <Menu.Dropdown mah="96vh" miw={230} style={{ overflowY: "auto" }} onClickCapture={onLeave}>
          <Menu.Label>{nameOfRow(row)}</Menu.Label>
          {row.kind === "job" ? <JobItems job={row.job} /> : <GroupItems group={row} />}
        </Menu.Dropdown>
      </Menu>
    </Portal>
  );
}
