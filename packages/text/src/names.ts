// Made on first use: it loads collation tables, which a program that sorts nothing should not wait for.
let collator: Intl.Collator | undefined;

/** Orders names as people count, with `job_2` before `job_10`. */
export function compareNames(a: string, b: string): number {
  collator ??= new Intl.Collator("en", { numeric: true });
  return collator.compare(a, b);
}
