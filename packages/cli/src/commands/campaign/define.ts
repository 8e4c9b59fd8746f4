/** How the commands that change a campaign are declared. */

import type { CampaignView } from "@empanel/campaigns";
import type { Command } from "commander";
import { type ApiRequest, askApi, type ClientOptions, withClient } from "../../api-client.ts";
import { note, withOutput } from "../../output.ts";
import { awaitPlan, printCampaign } from "./view.ts";

export function define(campaign: Command, usage: string, description: string, example: string): Command {
  return withOutput(withClient(campaign.command(usage).description(description)), `empanel campaign ${example}`);
}

/**
 * Makes the command send one request and print the campaign. `requestOf` gets the arguments after the campaign's id,
 * and gives the path below the campaign's.
 */
export function acts(
  command: Command,
  requestOf: (args: string[], options: ReturnType<Command["opts"]>) => ApiRequest,
): void {
  command.action(async () => {
    const options = command.opts<ClientOptions & { wait?: boolean }>();
    const [id, ...args] = command.args;
    const { method = "POST", path, ...rest } = requestOf(args, options);
    const answer = await askApi<CampaignView>(options, { ...rest, method, path: [id, ...path] });
    const { wait: waits = false } = options;
    if (args.length > 0) note(`Done: ${[command.name(), ...args].join(" ")}`);
    printCampaign(options, waits ? await awaitPlan(options, answer) : answer, waits);
  });
}
