import type { Command } from "commander";

export function addFringeCommands(_program: Command): void {}
