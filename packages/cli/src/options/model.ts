/** MODEL: how patients choose, and how menus are planned. Ranges and defaults come from the domain's schema. */
import { type PlanSettings, POLICIES, planSettingsSchema } from "@empanel/domain";
import { type Command, Option } from "commander";
import { numeric, UsageError } from "../usage.ts";

const FLAGS: Record<Exclude<keyof PlanSettings, "policy">, string> = {
  responseRate: "--response-rate <p>",
  menuSize: "--menu-size <r>",
  seed: "--seed <s>",
  outsideOption: "--outside-option <t>",
  noise: "--noise <e>",
  temperature: "--temperature <t>",
  minMenuSize: "--min-menu-size <n>",
  matchWeight: "--match-weight <w>",
  balance: "--balance <w>",
  groupSize: "--group-size <b>",
  effort: "--effort <x>",
};

export type ModelOptions = Partial<PlanSettings>;

export function withModel(command: Command): Command {
  const defaults = planSettingsSchema.parse({});
  command.optionsGroup("Model:");
  for (const [name, flag] of Object.entries(FLAGS) as [keyof typeof FLAGS, string][]) {
    const schema = planSettingsSchema.shape[name];
    const words = `${schema.description?.[0].toLowerCase()}${schema.description?.slice(1)}`;
    const fallback = defaults[name] === undefined ? "" : ` (default: ${defaults[name]})`;
    command.option(flag, words + fallback, numeric<number | undefined>(schema));
  }
  return command;
}

export function withPolicy(command: Command): Command {
  return command.addOption(
    new Option("--policy <name>", "how menus are chosen").choices(POLICIES).default("optimized"),
  );
}

export function settingsOf(options: ModelOptions): PlanSettings {
  const settings = planSettingsSchema.parse(options);
  if (settings.minMenuSize > settings.menuSize) {
    throw new UsageError(`--min-menu-size must be from 0 to the menu size, which is ${settings.menuSize}.`);
  }
  return settings;
}
