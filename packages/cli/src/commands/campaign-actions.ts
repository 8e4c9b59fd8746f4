/** The `campaign` commands that change a campaign. */
import { randomUUID } from "node:crypto";
import { type Decision, LIMITS, POLICIES, wholeBetween } from "@empanel/domain";
import type { CampaignView } from "@empanel/gateway";
import { type Command, Option } from "commander";
import { type ApiRequest, type ClientOptions, callApi, uploadOf, withClient } from "../api-client.ts";
import { awaitPlan, deadlineOf, printCampaign, withRound } from "../campaign-view.ts";
import { withInput } from "../options/input.ts";
import { withModel } from "../options/model.ts";
import { note, printResult, withOutput } from "../output.ts";
import { numeric } from "../usage.ts";

const RELEASE = "release the latest matches if there is no room for them";

export function addCampaignActions(campaign: Command): void {
  const define = (usage: string, description: string, example: string): Command =>
    withOutput(withClient(campaign.command(usage).description(description)), `empanel campaign ${example}`);

  /** `requestOf` gets the arguments after the campaign's id, and gives the path below the campaign's. */
  function acts(
    command: Command,
    requestOf: (args: string[], options: ReturnType<Command["opts"]>) => ApiRequest,
  ): void {
    command.action(async () => {
      const options = command.opts<ClientOptions & { wait?: boolean }>();
      const [id, ...args] = command.args;
      const { method = "POST", path, ...rest } = requestOf(args, options);
      const answer = (await (await callApi(options, { ...rest, method, path: [id, ...path] })).json()) as CampaignView;
      const waits = options.wait ?? answer.stage === "closing";
      if (args.length > 0) note(`Done: ${[command.name(), ...args].join(" ")}`);
      printCampaign(options, waits ? await awaitPlan(options, answer) : answer, waits);
    });
  }

  acts(define("publish <id>", "publish a draft's menus", "publish spring"), () => ({ path: ["publish"] }));
  define(
    "respond <id> <patient> [providers...]",
    "enter a response taken by phone; with no provider it declines",
    "respond spring P017 D03",
  )
    .option("--response-id <id>", "makes the command safe to repeat")
    .action(async (id, patientId, choices, options) => {
      const body = { responseId: options.responseId ?? `phone-${randomUUID()}`, patientId, choices };
      const response = await callApi(options, { method: "POST", path: [id, "responses"], body });
      const decision = (await response.json()) as Partial<Decision>;
      const { outcome = "waiting for the campaign to open", providerId, reason } = decision;
      printResult(options, decision, () => [[outcome, providerId ?? reason].filter(Boolean).join(": ")]);
      if (outcome === "rejected") process.exitCode = 1;
      if (outcome !== "unavailable" && reason !== "not-on-menu") return;
      const { menu } = (await (await callApi(options, { path: [id, "patients", patientId] })).json()) as {
        menu: string[];
      };
      note(`The menu of ${patientId} is now: ${menu.join(", ") || "empty"}`);
    });
  acts(
    define("deadline <id> <time>", 'set when the round ends, or "none"', 'deadline spring "2027-03-01 17:00"'),
    ([deadline]) => ({
      method: "PUT",
      path: ["deadline"],
      body: { deadline: deadline === "none" ? null : deadlineOf({ deadline }) },
    }),
  );
  acts(define("end-round <id>", "end the round now", "end-round spring"), () => ({ path: ["end-round"] }));
  acts(
    withRound(
      withModel(
        define(
          "new-round <id>",
          "plan a round for those still unmatched; settings left out stay as they were",
          "new-round spring --hold",
        ),
      ).addOption(new Option("--policy <name>", "how menus are chosen").choices(POLICIES)),
    ),
    (_, { url, adminToken, data, json, wait, ...round }) => ({
      path: ["rounds"],
      body: { ...round, deadline: deadlineOf(round) },
    }),
  );
  acts(
    define("capacity <id> <provider>", "change a provider's capacity", "capacity spring D03 12")
      .argument("<places>", "the new capacity, matches included", numeric(wholeBetween(0, LIMITS.capacity)))
      .option("--release", RELEASE),
    ([provider, places], { release }) => ({
      method: "PATCH",
      path: ["providers", provider],
      body: { capacity: Number(places), release },
    }),
  );
  acts(
    define(
      "remove-provider <id> <provider>",
      "record that a provider has left",
      "remove-provider spring D03 --release",
    ).option("--release", RELEASE),
    ([provider], { release = false }) => ({
      method: "DELETE",
      path: ["providers", provider],
      query: { release: `${release}` },
    }),
  );
  acts(
    withInput(
      define(
        "add-patients <id>",
        "add the patients of these files who are new",
        "add-patients spring --patients new.csv --providers providers.csv",
      ),
    ),
    (_, options) => ({ path: ["patients"], body: uploadOf(options, {}) }),
  );
  acts(
    define("withdraw <id> <patient>", "withdraw a patient, which frees any place", "withdraw spring P017"),
    ([patient]) => ({
      method: "DELETE",
      path: ["patients", patient],
    }),
  );
  acts(define("release <id> <patient>", "give up a patient's match", "release spring P017"), ([patient]) => ({
    method: "DELETE",
    path: ["patients", patient, "match"],
  }));
  acts(
    define("close <id>", "close the campaign, which is final", "close spring --assign-remaining").option(
      "--assign-remaining",
      "give the places left to those who never answered",
    ),
    (_, { assignRemaining }) => ({ path: ["close"], body: { assignRemaining } }),
  );
}
