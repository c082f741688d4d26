// The token is kept in the origin's storage and sent as a header. A cookie would go to every port of the host.
const KEY = "difx.token";

export function saveToken(token: string | undefined): void {
  if (token) localStorage.setItem(KEY, token);
  else localStorage.removeItem(KEY);
}

/** The token of a first visit is taken out of the address, so that it is not left in the history or copied with it. */
export function takeToken(): string | undefined {
  const url = new URL(location.href);
  const given = url.searchParams.get("token");
  if (given !== null) {
    saveToken(given);
    url.searchParams.delete("token");
    history.replaceState(null, "", url);
  }
  const token = localStorage.getItem(KEY) ?? "";
  return /^[!-~]+$/.test(token) ? token : undefined;
}
