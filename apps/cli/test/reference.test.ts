import { readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { buildProgram } from "../src/program.js";

const PAGE = new URL("../../../docs/cli.md", import.meta.url);
const MARK = "<!-- Generated from the commands. -->\n";

const prose = (text) => text.replace(/[\\`*_<|$[]/g, "\\$&");
const code = (text) => `\`${text.replaceAll("|", "\\|")}\``;

function tableOf(command) {
  const help = command.createHelp();
  const rows = [
    ...command.registeredArguments
      .filter(({ description }) => description)
      .map((argument) => [argument.name(), help.argumentDescription(argument)]),
    ...command.options
      .filter(({ hidden }) => !hidden)
      .map((each) => [each.flags, help.optionDescription(each)]),
  ];
  const lines = rows.map(([term, meaning]) => `| ${code(term)} | ${prose(meaning)} |\n`);
  return rows.length > 0 ? `\n| Argument or option | Meaning |\n| --- | --- |\n${lines.join("")}` : "";
}

function sectionsOf(parent, path) {
  const help = parent.createHelp();
  const commands = help.visibleCommands(parent).filter((command) => command.name() !== "help");
  return commands.flatMap((command) => {
    const words = [...path, command.name()];
    const usage = [...path, help.subcommandTerm(command).replace(" [options]", "")].join(" ");
    const about = prose(command.description()).replace(/^./, (first) => first.toUpperCase());
    const section = `\n${"#".repeat(words.length)} \`${usage}\`\n\n${about}.\n${tableOf(command)}`;
    return [section, ...sectionsOf(command, words)];
  });
}

it("has every command in docs/cli.md (UPDATE_DOCS=1 rewrites the page)", () => {
  const program = buildProgram("1.0.0");
  const reference = `\n## Options of every command\n${tableOf(program)}${sectionsOf(program, ["difx"]).join("")}`;
  const parts = () => readFileSync(PAGE, "utf8").split(MARK);
  if (process.env.UPDATE_DOCS) writeFileSync(PAGE, parts()[0] + MARK + reference);
  expect(parts()[1]).toBe(reference);
});
