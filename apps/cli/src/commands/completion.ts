import { Argument, type Command } from "commander";

const SHELLS = ["bash", "zsh", "fish"] as const;

export type Shell = (typeof SHELLS)[number];

export function addCompletionCommands(program: Command): void {
  const shellArgument = (): Argument => new Argument("<shell>", "the shell").choices(SHELLS);
  const script = program
    .command("completion")
    .description("print the script that makes Tab complete commands and options")
    .addArgument(shellArgument())
    .action(async (shell: Shell) => (await import("../actions/completion/scripts.js")).printScript(shell));

  // What those scripts run at each Tab.
  const answer = program
    .command("__complete", { hidden: true })
    .addArgument(shellArgument())
    .argument("[word...]", "the words after difx, up to the cursor")
    .action(async (shell: Shell, words: string[]) =>
      (await import("../actions/completion/complete.js")).printCompletions(program, shell, words),
    );

  // A fault in the settings must not show at every new shell and every Tab.
  program.hook("preSubcommand", (_, command) => {
    if (command === script || command === answer) program.setOptionValue("settings", false);
  });
}
