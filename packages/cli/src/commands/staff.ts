/** `empanel staff`: accounts, through a running gateway. */
import { ROLES } from "@empanel/campaigns";
import type { Issued } from "@empanel/gateway";
import { Argument, type Command, Option } from "commander";
import { type ApiRequest, allItems, askApi, type ClientOptions, withClient } from "../api-client.ts";
import { printResult, table, withOutput } from "../output.ts";

const roleOption = (): Option => new Option("--role <role>", "what they may do").choices(ROLES);

async function change(options: ClientOptions, request: ApiRequest, verb: string): Promise<void> {
  const issued = await askApi<Issued>(options, { ...request, root: "staff" });
  const { name, role, token, link } = issued;
  printResult(options, issued, () => [
    `${verb} ${name} (${role}).`,
    ...(token ? [`The token is shown only now. Use it as EMPANEL_ADMIN_TOKEN, or as a bearer token:\n${token}`] : []),
    ...(link ? [`They set a password here. It works once, within 7 days:\n${link}`] : []),
  ]);
}

export function addStaff(program: Command): void {
  const staff = program
    .command("staff")
    .description("give people and programs their own sign-in and role, through a running gateway")
    .addHelpText("after", "\nExample:\n  empanel staff add Dana --role front-desk --invite");
  const define = (usage: string, description: string, example: string): Command =>
    withOutput(withClient(staff.command(usage).description(description)), `empanel staff ${example}`);

  define("add <name>", "add an account, and print its token", "add portal --role front-desk")
    .addOption(roleOption().makeOptionMandatory())
    .option("--invite", "for a person: print a one-time link by which they set a password, and no token")
    .action((name, options) =>
      change(
        options,
        { method: "POST", path: [], body: { name, role: options.role, invite: options.invite } },
        "Added",
      ),
    );
  define("list", "list the accounts", "list").action(async (options) => {
    const page = await allItems<Issued>(options, { root: "staff", path: [] });
    const rows = page.items.map(({ name, role, signsInBy, hasSecondFactor, createdAt }) => [
      name,
      role,
      hasSecondFactor ? `${signsInBy} and app` : signsInBy,
      createdAt.slice(0, 10),
    ]);
    printResult(options, page, () => [
      rows.length > 0 ? table(["Name", "Role", "Signs in by", "Added"], rows, 4) : "There are none.",
    ]);
  });
  define("change <name>", "change a role, or replace a token or a forgotten password", "change Dana --renew")
    .addOption(roleOption())
    .option("--renew", "end the token or the password, and print a new token or link")
    .option("--reset-second-factor", "forget the person's authenticator app, as for a lost phone")
    .action((name, options) => {
      const { role, renew, resetSecondFactor } = options;
      return change(options, { method: "PATCH", path: [name], body: { role, renew, resetSecondFactor } }, "Changed");
    });
  define(
    "second-factor",
    "say whether people with a password must also use an authenticator app",
    "second-factor required",
  )
    .addArgument(new Argument("<rule>", "whether they must").choices(["required", "optional"]))
    .action(async (rule, options) => {
      const body = { requireSecondFactor: rule === "required" };
      const policy = await askApi<typeof body>(options, { root: "staff-policy", method: "PUT", path: [], body });
      printResult(options, policy, () => [`An authenticator app is now ${rule}.`]);
    });
  define("remove <name>", "remove an account, which ends its token and sessions", "remove Dana").action(
    (name, options) => change(options, { method: "DELETE", path: [name] }, "Removed"),
  );
  define("let-in <name>", "let a removed person come back by single sign-on", "let-in Dana").action(
    async (name, options) => {
      const person = await askApi<{ name: string }>(options, { root: "removed-staff", method: "DELETE", path: [name] });
      printResult(options, person, () => [`${person.name} can sign in again.`]);
    },
  );
}
