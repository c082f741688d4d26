import { dirname } from "node:path";
import { jobFile } from "@difx/host/core";
import { beside, JobChecks } from "./job-checks.js";
import { linksIn } from "./links.js";
import { checkProgram } from "./programs.js";
import { Refusal } from "./refusal.js";
import type { Rules } from "./rules.js";
import type { Scope } from "./scope.js";

/** The options of difx2fits that name no file and no other job: those that stand alone, and those with a value. */
const SWITCH =
  /^(-[nqvu0xS1pkaA]|--(no-model|quiet|verbose|union|zero|dont-sniff|sniff-all|dont-combine|pretend|keep-order|ac-always|profilemode|override-version|skip-extra-autocorrs|antpol|polxy2hv|all-pcal-tones|two-pcal-tables|relabelCircular|vanVleck|bandpass))$/;
const WITH_VALUE =
  /^(-[stmiTbB]|--(scale|deltat|max-jobs|difx-(tsys|pcal)-interval|(eop|clock)-merge-mode|sniff-time|bpInterval|bin|phase[cC]ent(re|er)|primary-band|sourcelist|freqlist))$/;
const WITH_FILE = /^(-H|--(history|applybandpass|applydelaycal))$/;
/** difx2fits takes its file names for patterns, and cfitsio reads `!`, brackets and `://` in them as orders. */
const PLAIN_PATH = /^[\p{L}\p{N}_./][\p{L}\p{N}_./+@,= -]*$/u;

function plainPath(input: string, word: string): string {
  if (PLAIN_PATH.test(word) && PLAIN_PATH.test(input)) return beside(input, word);
  throw new Refusal(
    `"${beside(input, word)}": difx2fits is given only paths of letters, digits and _./+@,=-`,
  );
}

/** Takes whatever a link in the directory leads to, since a program would read or write through it. */
async function takeLinks(
  scope: Scope,
  directory: string,
  prefix: string,
  use: "read" | "write",
): Promise<void> {
  for (const name of (await linksIn(directory)) ?? []) {
    if (`${directory}/${name}`.startsWith(prefix)) await scope.take(`${directory}/${name}`, use);
  }
}

async function checkDifx2fits(
  rules: Rules,
  scope: Scope,
  input: string,
  words: readonly string[],
): Promise<void> {
  let fits: string | undefined;
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? "";
    if (SWITCH.test(word)) continue;
    if (WITH_VALUE.test(word) && /^[\w.,+-]+$/.test(words[at + 1] ?? "")) at++;
    else if (WITH_FILE.test(word)) await scope.take(plainPath(input, words[++at] ?? ""), "read");
    else if (word.startsWith("-"))
      throw new Refusal(`the server does not give difx2fits the option "${word}"`);
    else if (/.\.fits$/i.test(word)) fits = plainPath(input, word);
    else {
      const base = plainPath(input, word).replace(/\.difx$/, "");
      for (const output of await new JobChecks(rules, scope).forOutput(`${base}.input`))
        await takeLinks(scope, output, "", "read");
    }
  }
  // Without one, it names its files after the experiment.
  if (!fits) return takeLinks(scope, dirname(input), "", "write");
  await scope.take(fits, "write");
  await scope.take(dirname(fits), "fill");
  // Its other files have the same stem.
  for (const joint of "._") await takeLinks(scope, dirname(fits), fits.replace(/\.fits$/i, joint), "write");
}

/** Checks a program that is to run after a job. Any argument of another than difx2fits may be a path that it writes. */
export async function checkAfterStep(
  rules: Rules,
  scope: Scope,
  input: string,
  [program = "", ...words]: readonly string[],
): Promise<void> {
  checkProgram("step after a job", program, rules.allow);
  if (program.includes("/") && !program.startsWith("/"))
    throw new Refusal(`"${program}" would be looked for in the job's directory, where clients can write`);
  await scope.take(input, "read");
  await scope.take(dirname(input), "fill");
  await scope.take(jobFile(input, ".runs"), "fill");
  await takeLinks(scope, jobFile(input, ".runs"), "", "write");
  if (program === "difx2fits") return checkDifx2fits(rules, scope, input, words);
  for (const word of words) {
    const values = [
      word.replace(/^-[^=]*(=|$)/, ""),
      /^-\w([^=]*)/.exec(word)?.[1],
      /=(.*)/s.exec(word)?.[1],
    ];
    for (const value of values) if (value) await scope.take(beside(input, value), "make");
  }
}
