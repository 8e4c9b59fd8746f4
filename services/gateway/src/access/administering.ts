/** What an admin does with accounts and the trail, for the API and the dashboard alike. */
import { ROLES, type TrailEntry } from "@empanel/campaigns";
import { asChanged, digestOf } from "@empanel/domain";
import { csvChunks } from "@empanel/intake";
import type { FastifyRequest } from "fastify";
import { z } from "zod";
import type { Gateway } from "../gateway.ts";
import { HttpError } from "../http/problems.ts";
import {
  type Account,
  accountSchema,
  type Credential,
  foldName,
  INVITATION_DAYS,
  newSecret,
  staffNameSchema,
  viewOf,
} from "./accounts.ts";

const newStaffSchema = z.strictObject({
  name: staffNameSchema,
  role: z.enum(ROLES),
  invite: z.boolean().default(false).describe("Make a one-time link by which a person sets a password, and no token"),
});

const staffChangeSchema = z.strictObject({
  role: z.enum(ROLES).optional(),
  renew: z.boolean().default(false).describe("End the token or the password, and make a new token or link"),
  resetSecondFactor: z.boolean().default(false).describe("Forget the person's authenticator app, as for a lost phone"),
});

export const issuedSchema = accountSchema.extend({
  token: z.string().optional().describe("It is shown only now"),
  link: z.string().optional().describe(`It works once, within ${INVITATION_DAYS} days`),
});
export type Issued = z.infer<typeof issuedSchema>;

function issue(gateway: Gateway, isPerson: boolean): [Credential, Pick<Issued, "token" | "link">] {
  if (isPerson && gateway.settings.singleSignOn)
    throw new HttpError(409, "People sign in through the clinic's own sign-in service, so they get no password here.");
  const { secret, credential } = newSecret(isPerson ? "invitation" : "token", gateway.now());
  return [credential, isPerson ? { link: `${gateway.publicUrl()}/join/${secret}` } : { token: secret }];
}

/** Stands for an account as a page showed it. */
export const versionOf = ({ id, role, credential, factor }: Account): string =>
  digestOf([id, role, credential, factor]);

async function accountNamed({ accounts }: Gateway, name: string, shown?: string): Promise<Account> {
  const account = (await accounts.latest()).named(name);
  if (!account) throw new HttpError(404, "There is no account of that name.", "not-found");
  if (shown !== undefined && shown !== versionOf(account))
    throw new HttpError(409, asChanged(`The role or the sign-in of ${account.name} has been changed`), "changed");
  return account;
}

async function add(
  gateway: Gateway,
  request: FastifyRequest,
  { name, role, invite }: z.infer<typeof newStaffSchema>,
): Promise<Issued> {
  const [credential, secret] = issue(gateway, invite);
  const account = await gateway.accounts.add(name, role, credential);
  request.entry = { detail: `${name}, ${role}` };
  return { ...viewOf(account), ...secret };
}

async function change(
  gateway: Gateway,
  request: FastifyRequest,
  name: string,
  changes: z.infer<typeof staffChangeSchema>,
  shown?: string,
): Promise<Issued> {
  const account = await accountNamed(gateway, name, shown);
  if (account.credential?.kind === "single-sign-on")
    throw new HttpError(409, "This person's role comes from the clinic's own sign-in service. Change it there.");
  const { role = account.role, renew, resetSecondFactor } = changes;
  const [credential, secret] = renew ? issue(gateway, account.credential?.kind !== "token") : [];
  await gateway.accounts.change(account, { role, credential, factor: resetSecondFactor ? null : undefined });
  const what = [account.name, role, renew && "renewed", resetSecondFactor && "second factor reset"];
  request.entry = { detail: what.filter(Boolean).join(", ") };
  const factor = resetSecondFactor ? undefined : account.factor;
  return { ...viewOf({ ...account, role, factor, credential: credential ?? account.credential }), ...secret };
}

async function remove(gateway: Gateway, request: FastifyRequest, name: string, shown?: string): Promise<Issued> {
  const account = await accountNamed(gateway, name, shown);
  await gateway.accounts.remove(account, { mayReturn: account.credential?.kind === "token" });
  request.entry = { detail: account.name };
  return viewOf(account);
}

async function letIn({ accounts }: Gateway, request: FastifyRequest, name: string): Promise<{ name: string }> {
  const barred = (await accounts.latest()).barred().findLast((one) => foldName(one.name) === foldName(name));
  if (!barred) throw new HttpError(404, "Nobody of that name is kept out.", "not-found");
  await accounts.letIn(barred);
  request.entry = { detail: barred.name };
  return { name: barred.name };
}

const policySchema = z.strictObject({
  requireSecondFactor: z.boolean().describe("Everyone who has a password must also use an authenticator app"),
});
type Policy = z.infer<typeof policySchema>;

async function setPolicy({ accounts }: Gateway, request: FastifyRequest, policy: Policy): Promise<Policy> {
  await accounts.requireSecondFactor(policy.requireSecondFactor);
  request.entry = { detail: `second factor ${policy.requireSecondFactor ? "required" : "optional"}` };
  return policy;
}

/** These are about no campaign, so they are the gateway's own tasks. */
export const addStaff = { name: "add-staff", role: "admin", input: newStaffSchema, run: add } as const;
export const changeStaff = { name: "change-staff", role: "admin", input: staffChangeSchema, run: change } as const;
export const removeStaff = { name: "remove-staff", role: "admin", run: remove } as const;
export const setStaffPolicy = { name: "set-staff-policy", role: "admin", input: policySchema, run: setPolicy } as const;
export const letStaffIn = { name: "let-staff-in", role: "admin", run: letIn } as const;

export function trailCsv(entries: TrailEntry[]): Iterable<string> {
  return csvChunks(
    ["at", "actor", "action", "campaign_id", "patient_id", "other_patient_ids", "detail", "address"],
    entries.map((one) => [
      one.at,
      one.actor,
      one.action,
      one.campaignId,
      one.patientId,
      one.patientIds?.join("|"),
      one.detail,
      one.address,
    ]),
  );
}
