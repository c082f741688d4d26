import { createStore, type Store, withMembers } from "../../../ui/store.js";

// Windows tell each other which panes they hold, so a pane comes back however its window goes, and a reload of the
// main window does not show it twice.

export type Detachable = "queue" | "hardware";
type Word =
  | { readonly says: "who" }
  | { readonly says: "here" | "gone" | "close"; readonly pane: Detachable };

const given = new URLSearchParams(location.search).get("detached");

/** The pane that this window was opened for. */
export const ownPane: Detachable | undefined =
  given === null ? undefined : given === "hardware" ? given : "queue";
export const detached: Store<ReadonlySet<Detachable>> = createStore<ReadonlySet<Detachable>>(new Set());

const channel = new BroadcastChannel("difx.panes");
const say = (word: Word): void => channel.postMessage(word);
const mark = (pane: Detachable, isAway: boolean): void =>
  detached.set(withMembers(detached.get(), [pane], isAway));

channel.onmessage = ({ data }: MessageEvent<Word>) => {
  if (data.says === "who") ownPane && say({ says: "here", pane: ownPane });
  else if (data.says === "close" && data.pane === ownPane) close();
  else mark(data.pane, data.says === "here");
};

if (ownPane) addEventListener("pagehide", () => say({ says: "gone", pane: ownPane }));
say(ownPane ? { says: "here", pane: ownPane } : { says: "who" });

export function detach(pane: Detachable): void {
  const params = new URLSearchParams(pane === "queue" ? location.search : "");
  params.set("detached", pane);
  open(`/queue?${params}`, `difx-${pane}`, "popup,width=1300,height=800");
}

export function putBack(pane: Detachable): void {
  say({ says: "close", pane });
  mark(pane, false);
  if (pane !== ownPane) return;
  close();
  // A window that the console did not open cannot be closed by it.
  if (!closed) location.assign("/");
}
