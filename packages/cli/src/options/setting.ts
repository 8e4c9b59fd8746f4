/** Settings: options that a variable of the same name can also set. */
import { readFileSync } from "node:fs";
import { messageOf } from "@empanel/transport";
import { type Command, Option } from "commander";
import { UsageError } from "../usage.ts";

export function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  const variable = `EMPANEL_${option.name().toUpperCase().replaceAll("-", "_")}`;
  // Compose and shells pass an unset variable on as an empty one.
  if (process.env[variable] === "") delete process.env[variable];
  return option.env(variable);
}

/** Adds the settings under one heading of the help. */
export function withSettings(command: Command, heading: string, settings: Option[]): Command {
  command.optionsGroup(heading);
  for (const option of settings) command.addOption(option);
  return command;
}

/** The certificate that a `--…-ca-file` setting names. */
export function readAuthority(file: string | undefined): string | undefined {
  try {
    return file && readFileSync(file, "utf8");
  } catch (error) {
    throw new UsageError(`Cannot read the certificate file ${file}: ${messageOf(error)}`);
  }
}
