/** The commands that move a campaign, or one of its cohorts, through its stages. */
import { Argument, type Command } from "commander";
import { withMenuOptions, withResearchOptions } from "../../options/model.ts";
import { acts, define } from "./define.ts";
import { acceptOption } from "./doubts.ts";
import { deadlineOf, withRound } from "./view.ts";

const forCohort = (command: Command): Command => command.option("--cohort <name>", "only for this cohort");
const pathOf = ({ cohort }: { cohort?: string }, last: string): string[] =>
  cohort === undefined ? [last] : ["cohorts", cohort, last];

export function addRoundCommands(campaign: Command): void {
  acts(
    forCohort(define(campaign, "publish <id>", "publish a draft's menus", "publish spring")).addOption(acceptOption()),
    (_, options) => ({
      path: pathOf(options, "publish"),
      body: { accept: options.accept },
    }),
  );
  acts(
    forCohort(
      define(
        campaign,
        "deadline <id> <time>",
        'set when the round ends, or "none"',
        'deadline spring "2027-03-01 17:00"',
      ),
    ),
    ([deadline], options) => ({
      method: "PUT",
      path: pathOf(options, "deadline"),
      body: { deadline: deadline === "none" ? null : deadlineOf({ deadline }) },
    }),
  );
  acts(forCohort(define(campaign, "end-round <id>", "end the round now", "end-round spring")), (_, options) => ({
    path: pathOf(options, "end-round"),
  }));
  const newRound = define(
    campaign,
    "new-round <id>",
    "plan a round for those still unmatched; settings left out stay as they were",
    "new-round spring --hold",
  );
  withResearchOptions(withMenuOptions(withRound(forCohort(newRound))));
  acts(newRound, (_, { url, adminToken, data, json, wait, cohort, ...round }) => ({
    path: pathOf({ cohort }, "rounds"),
    body: { ...round, deadline: deadlineOf(round) },
  }));
  acts(
    define(
      campaign,
      "switching <id>",
      "let patients who have a provider choose another, or stop that",
      "switching spring on",
    ).addArgument(new Argument("<state>").choices(["on", "off"])),
    ([state]) => ({ method: "PUT", path: ["switching"], body: { allowed: state === "on" } }),
  );
  acts(
    define(
      campaign,
      "discard-cohort <id> <cohort>",
      "discard a cohort that has not been published",
      "discard-cohort spring lee",
    ),
    ([cohort]) => ({ method: "DELETE", path: ["cohorts", cohort] }),
  );
  acts(
    define(
      campaign,
      "close <id>",
      "place the rest and close the campaign, which is final; refused if it would leave anyone",
      "close spring",
    )
      .option(
        "--assign-remaining",
        "place those who can be placed, and close whoever is left; in the paper's model, place only those who never answered",
      )
      .option("--no-assign-remaining", "place nobody, and close whoever is left"),
    (_, { assignRemaining }) => ({ path: ["close"], body: { assignRemaining } }),
  );
}
