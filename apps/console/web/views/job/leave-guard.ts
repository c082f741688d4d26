import { useEffect, useEffectEvent } from "react";
import { navigate } from "wouter/use-browser-location";
import { confirm } from "../../ui/confirm.js";

/** As much of the Navigation API as is used. It is the only way to be asked before Back. */
interface Leaving extends Event {
  readonly navigationType: string;
  readonly destination: { readonly url: string; readonly key: string; readonly sameDocument: boolean };
}
const { navigation } = window as { navigation?: EventTarget & { traverseTo(key: string): unknown } };

/** While anything is `unsaved`, asks before the operator goes to an address that is not under `base`. */
export function useLeaveGuard(base: string, unsaved: readonly string[], onDiscard: () => void): void {
  const ask = useEffectEvent(async (): Promise<boolean> => {
    const agrees = await confirm({
      title: "Leave without saving?",
      text: "These edits will be lost:",
      names: unsaved,
      verb: "Leave",
    });
    if (agrees) onDiscard();
    return agrees;
  });
  const isGuarded = unsaved.length > 0;
  useEffect(() => {
    if (!isGuarded) return undefined;
    const guard = new AbortController();
    const onNavigate = async (event: Event): Promise<void> => {
      const { destination, navigationType } = event as Leaving;
      const { url, key, sameDocument } = destination;
      if (!sameDocument || !event.cancelable || `${new URL(url).pathname}/`.startsWith(`${base}/`)) return;
      event.preventDefault();
      if (!(await ask())) return;
      guard.abort();
      if (navigationType === "traverse") navigation?.traverseTo(key);
      else navigate(url);
    };
    navigation?.addEventListener("navigate", onNavigate, { signal: guard.signal });
    addEventListener("beforeunload", (event) => event.preventDefault(), { signal: guard.signal });
    return () => guard.abort();
  }, [base, isGuarded]);
}
