import { useLocalStorage } from "@mantine/hooks";

/** Like `useState`, but kept in this browser and shared by its windows. A value must be JSON. */
export function useRemembered<Value>(
  name: string,
  initial: Value,
): [Value, (value: Value | ((old: Value) => Value)) => void] {
  const [value, setValue] = useLocalStorage<Value>({
    key: `difx.${name}`,
    defaultValue: initial,
    getInitialValueInEffect: false,
  });
  return [value, setValue];
}
