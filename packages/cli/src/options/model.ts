/** The options for how patients choose, and how menus are planned. Ranges and defaults come from the domain's schema. */
import { campaignSettings, PAPERS_MODEL } from "@empanel/campaigns";
import { type PlanSettings, POLICIES, planSettingsSchema } from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { type Command, Option } from "commander";
import { numeric, UsageError } from "../usage.ts";

const CLINIC_FLAGS = {
  responseRate: "--response-rate <p>",
  menuSize: "--menu-size <r>",
  minMenuSize: "--min-menu-size <n>",
  togetherness: "--togetherness <w>",
  balance: "--balance <w>",
};

const RESEARCH_FLAGS = {
  seed: "--seed <s>",
  outsideOption: "--outside-option <t>",
  noise: "--noise <e>",
  temperature: "--temperature <t>",
  matchWeight: "--match-weight <w>",
  groupSize: "--group-size <b>",
  effort: "--effort <x>",
};

export type ModelOptions = Partial<PlanSettings>;

function helpOf(name: keyof PlanSettings): string {
  const { description = "" } = planSettingsSchema.shape[name];
  return description.charAt(0).toLowerCase() + description.slice(1);
}

function withNumbers<Name extends keyof typeof CLINIC_FLAGS | keyof typeof RESEARCH_FLAGS>(
  command: Command,
  flags: Record<Name, string>,
): Command {
  const defaults = planSettingsSchema.parse({});
  for (const [name, flag] of Object.entries(flags) as [Name, string][]) {
    const fallback = defaults[name] === undefined ? "" : ` (default: ${defaults[name]})`;
    command.option(flag, helpOf(name) + fallback, numeric<number | undefined>(planSettingsSchema.shape[name]));
  }
  return command;
}

export const policyOption = (help: string): Option => new Option("--policy <name>", help).choices(POLICIES);

/** For a command that answers the paper's question, unless it is asked to do as a campaign does. */
export function withModel(command: Command): Command {
  return withNumbers(command.optionsGroup("Model:"), { ...CLINIC_FLAGS, ...RESEARCH_FLAGS })
    .option("--place-everyone", helpOf("placeEveryone"))
    .option("--live-menus", helpOf("liveMenus"));
}

/** With neither flag of a pair, the setting is left to its default. */
export function withCampaignSwitches(command: Command): Command {
  return command
    .option("--place-everyone", "hold a place for those who do not choose, and place them at the close (the default)")
    .option("--no-place-everyone", "leave them unmatched, as the paper does")
    .option("--live-menus", "choose each menu when the patient looks (the default, unless a policy is named)")
    .option("--no-live-menus", "plan fixed menus");
}

export const withMenuOptions = (command: Command): Command => withNumbers(command.optionsGroup("Menus:"), CLINIC_FLAGS);

export function withResearchOptions(command: Command): Command {
  command.optionsGroup("Research:").addOption(policyOption("plan fixed menus by this policy"));
  return withNumbers(withCampaignSwitches(command), RESEARCH_FLAGS);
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

export function campaignSettingsOf(options: ModelOptions, clinic?: Pick<Clinic, "reading">): PlanSettings {
  return campaignSettings({ ...settingsOf(options, clinic), policy: options.policy });
}

/** The line by which a command says that its figures are not those of a campaign. */
export function modelLines({ placeEveryone, liveMenus }: ModelOptions): string[] {
  return placeEveryone || liveMenus
    ? []
    : [`${PAPERS_MODEL} For a campaign's figures, add --place-everyone --live-menus.`];
}
