import type { Rules } from "./rules.js";

/** Secrets go by too many names to list, so it is what a client has use for that is listed. */
const SHOWN = [
  /^(DIFX|MARK[56]|CALC_|OMPI_|OMP_|PGPLOT_|LC_)/,
  /^(HOME|USER|LOGNAME|HOSTNAME|SHELL|LANG|TZ|PATH|LD_LIBRARY_PATH|PYTHONPATH|PERL5LIB|IPPROOT|MPICXX)$/,
];
const SECRET_NAME = /TOKEN|SECRET|PASS|PWD|KEY|CREDENTIAL|AUTH|COOKIE|PRIVATE|_PW$|DSN|_DB|DATABASE/i;
/** A user and password in a URL, or a password among settings. */
const SECRET_VALUE = /:\/\/[^/\s]*@|(password|passwd|pwd|token|secret)\s*[=:]/i;

/** The variables that clients may see. */
export function shownEnvironment(
  environment: Readonly<Record<string, string>>,
  { allow, token }: Pick<Rules, "allow" | "token">,
): Record<string, string> {
  const shown = Object.entries(environment).filter(([name, value]) => {
    if (token !== undefined && value.includes(token)) return false;
    if (allow.environment?.includes(name)) return true;
    return SHOWN.some((names) => names.test(name)) && !SECRET_NAME.test(name) && !SECRET_VALUE.test(value);
  });
  return Object.fromEntries(shown);
}
