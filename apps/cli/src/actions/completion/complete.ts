import type { Command, Option } from "commander";
import type { Shell } from "../../commands/completion.js";

type Candidate = readonly [word: string, description?: string];

/** What may stand at the cursor: some words of ours, or names that the shell finds by itself. */
export type Completions = readonly Candidate[] | "files" | "directories";

/** The kind of a value is told by its name in the usage, such as `<dir...>`. */
const DIRECTORY = /^(dir|directory)$/;
const FILE = /^(file|file-or-vsn|path|input|job|glob|local|from|to|destination|program)$/;

interface Position {
  command: Command;
  /** How many arguments the command has been given. */
  operands: number;
  /** The option whose value comes next. */
  option?: Option | undefined;
  isAfterDashes?: boolean;
}

function optionsOf(command: Command): Option[] {
  const help = command.createHelp();
  help.showGlobalOptions = true;
  return [...help.visibleOptions(command), ...help.visibleGlobalOptions(command)];
}

const findOption = (command: Command, flag: string): Option | undefined =>
  optionsOf(command).find(({ long, short }) => flag === long || flag === short);

/** Follows the finished words down the tree of commands. */
function positionAfter(program: Command, words: readonly string[]): Position {
  const at: Position = { command: program, operands: 0 };
  for (const word of words) {
    if (!at.isAfterDashes && /^-(-|[a-z])/i.test(word)) {
      const option = findOption(at.command, word);
      at.option = option?.required || option?.optional ? option : undefined;
      at.isAfterDashes = word === "--";
    } else if (at.option) {
      if (!at.option.variadic) at.option = undefined;
    } else {
      const next = at.operands === 0 && at.command.commands.find((each) => each.name() === word);
      if (next) at.command = next;
      else if (word !== "help" || at.command.commands.length === 0) at.operands++;
    }
  }
  return at;
}

function valuesOf(name: string, choices: readonly string[] | undefined): Completions {
  if (choices) return choices.map((choice) => [choice]);
  return DIRECTORY.test(name) ? "directories" : FILE.test(name) ? "files" : [];
}

const valuesOfOption = ({ flags, argChoices }: Option): Completions =>
  valuesOf(/[<[]([^>\].]*)/.exec(flags)?.[1] ?? "", argChoices);

function completionsAt({ command, operands, option, isAfterDashes }: Position, word: string): Completions {
  if (!isAfterDashes && word.startsWith("-")) {
    return optionsOf(command).map(({ long, flags, description }) => [long ?? flags, description]);
  }
  if (option) return valuesOfOption(option);
  const subcommands = operands === 0 ? command.createHelp().visibleCommands(command) : [];
  if (subcommands.length > 0) return subcommands.map((each) => [each.name(), each.description()]);
  const last = command.registeredArguments.at(-1);
  const argument = command.registeredArguments[operands] ?? (last?.variadic ? last : undefined);
  return argument ? valuesOf(argument.name(), argument.argChoices) : [];
}

/** What may finish the last of the words that follow `difx`. After `--option=`, it is the value alone. */
export function complete(program: Command, words: readonly string[]): Completions {
  const at = positionAfter(program, words.slice(0, -1));
  const word = words.at(-1) ?? "";
  const [, flag, start = word] = /^(--[^=]+)=(.*)$/s.exec(word) ?? [];
  const option = flag === undefined ? undefined : findOption(at.command, flag);
  const found = option ? valuesOfOption(option) : completionsAt(at, word);
  return typeof found === "string" ? found : found.filter(([each]) => each.startsWith(start));
}

/** bash cuts `--connect=host:50200` into five words. */
function rejoined(words: readonly string[]): string[] {
  const isCut = (word = ""): boolean => /^[=:@]+$/.test(word);
  const whole: string[] = [];
  for (const [index, word] of words.entries()) {
    whole.push(index > 0 && (isCut(word) || isCut(words[index - 1])) ? whole.pop() + word : word);
  }
  return whole;
}

/** Prints `files`, `directories` or `words`, and after the last a line for each word, with a tab before its meaning. */
export function printCompletions(program: Command, shell: Shell, words: readonly string[]): void {
  const found = complete(program, shell === "bash" ? rejoined(words) : words);
  const lines = typeof found === "string" ? [found] : ["words", ...found.map((each) => each.join("\t"))];
  process.stdout.write(`${lines.join("\n")}\n`);
}
