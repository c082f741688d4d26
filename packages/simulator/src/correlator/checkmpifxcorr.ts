import { messageOf } from "@difx/text";
import { FATAL, printAlert, WARNING } from "./alerts.js";
import { loadJob } from "./job.js";

/** Like the real one, it reads the job's files, and looks at neither the data nor the output. */
export async function checkmpifxcorr(args: string[]): Promise<number> {
  const inputs = args.filter((arg) => !/^-[hfsewivdq]$/.test(arg));
  if (args.includes("-h") || inputs.length === 0) {
    console.error(
      "Usage: checkmpifxcorr [-q] [-f|-s|-e|-w|-i|-v|-d] JOB.input...\nSimulated by @difx/simulator.",
    );
    return args.includes("-h") ? 0 : 1;
  }
  const showWarnings = !args.some((arg) => /^-[fse]$/.test(arg));
  let exitCode = 0;
  for (const input of inputs) {
    try {
      const { warnings } = await loadJob(input);
      if (showWarnings) for (const text of warnings) printAlert("", -1, { severity: WARNING, text });
      if (!args.includes("-q")) console.log(`No errors with input file ${input}`);
    } catch (error) {
      printAlert("", -1, { severity: FATAL, text: messageOf(error) });
      exitCode = 1;
    }
    console.log("");
  }
  return exitCode;
}
