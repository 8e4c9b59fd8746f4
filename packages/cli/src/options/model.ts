/** The options for how patients choose, and how menus are planned. Ranges and defaults come from the domain's schema. */
import { type PlanSettings, POLICIES, planSettingsSchema } from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { type Command, Option } from "commander";
import { numeric, UsageError } from "../usage.ts";

const SWITCHES = { placeEveryone: "--place-everyone", liveMenus: "--live-menus" };

const FLAGS: Record<Exclude<keyof PlanSettings, "policy" | keyof typeof SWITCHES>, string> = {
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
  togetherness: "--togetherness <w>",
};

export type ModelOptions = Partial<PlanSettings>;

function helpOf(name: keyof PlanSettings): string {
  const { description = "" } = planSettingsSchema.shape[name];
  return description.charAt(0).toLowerCase() + description.slice(1);
}

export function withModel(command: Command): Command {
  const defaults = planSettingsSchema.parse({});
  command.optionsGroup("Model:");
  for (const [name, flag] of Object.entries(FLAGS) as [keyof typeof FLAGS, string][]) {
    const schema = planSettingsSchema.shape[name];
    const fallback = defaults[name] === undefined ? "" : ` (default: ${defaults[name]})`;
    command.option(flag, helpOf(name) + fallback, numeric<number | undefined>(schema));
  }
  for (const [name, flag] of Object.entries(SWITCHES)) command.option(flag, helpOf(name as keyof typeof SWITCHES));
  return command;
}

export function withPolicy(command: Command): Command {
  return command.addOption(
    new Option("--policy <name>", "how menus are chosen").choices(POLICIES).default("optimized"),
  );
}

/** A scoring file's temperature counts unless the options give one. */
export function settingsOf(options: ModelOptions, clinic?: Pick<Clinic, "reading">): PlanSettings {
  const temperature = options.temperature ?? clinic?.reading?.scoring.temperature;
  const settings = planSettingsSchema.parse({ ...options, temperature });
  if (settings.minMenuSize > settings.menuSize) {
    throw new UsageError(`--min-menu-size must be from 0 to the menu size, which is ${settings.menuSize}.`);
  }
  return settings;
}
