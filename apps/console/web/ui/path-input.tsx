import type { FileInfo } from "@difx/host/core";
import { Autocomplete, type AutocompleteProps } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import { useAnswer } from "../live/api.js";

type Props = Omit<AutocompleteProps, "data" | "value" | "onChange"> & {
  readonly value: string;
  readonly onChange: (path: string) => void;
};

function commonStart([first = "", ...others]: readonly string[]): string {
  let length = first.length;
  for (const other of others) while (!other.startsWith(first.slice(0, length))) length--;
  return first.slice(0, length);
}

/** A path on the host. Tab completes it as a shell would, and moves on when there is nothing to add. */
export function PathInput({ value, onChange, onKeyDown, onFocus, onBlur, ...more }: Props): ReactNode {
  const [isFocused, setFocused] = useState(false);
  const [path] = useDebouncedValue(value, 80);
  const enabled = isFocused && path.startsWith("/") && !/[*?[{]/.test(path);
  const { data } = useAnswer<{ files: FileInfo[] }>("/files/completions", { query: { path }, enabled });
  const paths = (data?.files ?? [])
    .map((file) => file.path + (file.kind === "directory" ? "/" : ""))
    .filter((each) => each.startsWith(value));
  const complete = (event: KeyboardEvent<HTMLInputElement>): void => {
    const longer = event.key === "Tab" && !event.shiftKey ? commonStart(paths) : "";
    if (longer.length <= value.length) {
      onKeyDown?.(event);
      return;
    }
    event.preventDefault();
    onChange(longer);
  };
  return (
    <Autocomplete
      classNames={{ input: "mono", option: "mono" }}
      spellCheck={false}
      openOnFocus={false}
      {...more}
      value={value}
      onChange={onChange}
      // What is typed already would only cover the controls below.
      data={paths.filter((each) => each !== value && each !== `${value}/`)}
      filter={({ options }) => options.slice(0, 50)}
      onKeyDown={complete}
      onFocus={(event) => {
        setFocused(true);
        onFocus?.(event);
      }}
      onBlur={(event) => {
        setFocused(false);
        onBlur?.(event);
      }}
    />
  );
}
