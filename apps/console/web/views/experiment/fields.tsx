import { readTime } from "@difx/time";
import { TextInput, type TextInputProps } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { formatMjd } from "./describe.js";

type Props = Omit<TextInputProps, "value" | "onChange"> & {
  readonly value: number | undefined;
  /** `undefined` for a field that has been emptied. */
  readonly onChange: (value: number | undefined) => void;
};

/** What is typed stays as it is typed while the field has the focus, and counts whenever it is a number. */
export function NumberField({
  value,
  onChange,
  whole,
  required,
  ...more
}: Props & { readonly whole?: boolean }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const isGood = (text: string): boolean =>
    text.trim() === "" ? !required : whole ? /^\s*\d{1,15}\s*$/.test(text) : Number.isFinite(Number(text));
  return (
    <TextInput
      inputMode="decimal"
      {...more}
      value={typed ?? String(value ?? "")}
      error={typed !== undefined && !isGood(typed) && (whole ? "Give a whole number" : "Give a number")}
      onChange={({ target: { value: text } }) => {
        setTyped(text);
        if (isGood(text)) onChange(text.trim() === "" ? undefined : Number(text));
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}

/** A time in UTC, as an MJD. It counts on Enter, or when the field is left. */
export function TimeField({ value, onChange, ...more }: Props): ReactNode {
  const [typed, setTyped] = useState<string>();
  const [isBad, setBad] = useState(false);
  const commit = (): void => {
    if (typed === undefined) return;
    const text = typed
      .trim()
      .replace(/^(\d{4}-\d\d-\d\d) +/, "$1T")
      .replace(/T\d\d:\d\d$/, "$&:00");
    const mjd = readTime(text)?.mjd;
    setBad(text !== "" && mjd === undefined);
    if (text !== "" && mjd === undefined) return;
    setTyped(undefined);
    onChange(mjd);
  };
  return (
    <TextInput
      classNames={{ input: "figures" }}
      w={160}
      {...more}
      value={typed ?? (value === undefined ? "" : formatMjd(value))}
      error={isBad && "Give a time such as 2024-03-01 17:00:00, or an MJD"}
      onChange={({ target }) => setTyped(target.value)}
      onKeyDown={({ key }) => key === "Enter" && commit()}
      onBlur={commit}
    />
  );
}

/** A name that follows from others until it is typed. Emptying it makes it follow again. */
export function FollowingField(props: {
  readonly label: string;
  readonly own: string | undefined;
  readonly follows: string;
  readonly onChange: (text: string | undefined) => void;
}): ReactNode {
  const { label, own, follows, onChange } = props;
  const [isEmptied, setEmptied] = useState(false);
  return (
    <TextInput
      label={label}
      spellCheck={false}
      value={own ?? (isEmptied ? "" : follows)}
      placeholder={follows}
      onChange={({ target: { value } }) => {
        setEmptied(value === "");
        onChange(value || undefined);
      }}
      onBlur={() => setEmptied(false)}
    />
  );
}

/** A plain box for the rows of long tables. */
export function Tick(props: {
  readonly label: string;
  readonly checked: boolean;
  readonly partly?: boolean;
  /** Whether Space on its row stands for it, so that Tab need not stop at each. */
  readonly ofRow?: boolean;
  readonly onChange: (checked: boolean) => void;
}): ReactNode {
  const { label, checked, partly = false, ofRow, onChange } = props;
  return (
    <input
      type="checkbox"
      ref={(box) => {
        if (box) box.indeterminate = partly;
      }}
      style={{ margin: 0, verticalAlign: "middle", accentColor: "var(--blue)", cursor: "pointer" }}
      aria-label={label}
      tabIndex={ofRow ? -1 : undefined}
      checked={checked}
      onClick={(event) => event.stopPropagation()}
      onChange={({ target }) => onChange(target.checked)}
    />
  );
}

/** For a table's `onRowKey`. */
export function onSpace<Row>(
  action: (row: Row) => void,
): (row: Row, event: { key: string; preventDefault(): void }) => void {
  return (row, event) => {
    if (event.key !== " ") return;
    event.preventDefault();
    action(row);
  };
}
