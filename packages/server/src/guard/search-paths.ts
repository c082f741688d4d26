/** The variables that say where programs and libraries are looked for. */
export const SEARCH_PATHS: readonly string[] = ["PATH", "LD_LIBRARY_PATH", "PYTHONPATH", "PERL5LIB"];

/**
 * A copy of an environment whose search paths have only absolute entries. DiFX runs in the job's directory, so with
 * `.` or an empty entry, as `LD_LIBRARY_PATH=/x:$LD_LIBRARY_PATH` often leaves, it would load an uploaded library.
 */
export function withoutRelativePaths(
  environment: Readonly<Record<string, string | undefined>>,
): Record<string, string | undefined> {
  const mended = SEARCH_PATHS.filter((name) => environment[name] !== undefined).map((name) => {
    const entries = environment[name]?.split(":").filter((entry) => entry.startsWith("/"));
    return [name, entries?.join(":") || undefined];
  });
  return { ...environment, ...Object.fromEntries(mended) };
}

/** The names of the search paths that have a relative entry. */
export function relativeSearchPaths(environment: Readonly<Record<string, string | undefined>>): string[] {
  const mended = withoutRelativePaths(environment);
  return SEARCH_PATHS.filter((name) => environment[name] && environment[name] !== mended[name]);
}
