/**
 * The staff's accounts, and the sessions that were ended. They are kept as surely as the log, and every request reads
 * what is new first, so a removal holds at once on every gateway.
 */

import { createHash, randomBytes, randomUUID } from "node:crypto";
import { ROLES, type Role } from "@empanel/campaigns";
import { DAY_MS, isoTime } from "@empanel/domain";
import { type Clock, groupCommit, type Vault, type VaultRecord } from "@empanel/transport";
import { z } from "zod";
import { HttpError } from "../http/problems.ts";

export const INVITATION_DAYS = 7;
export const TOKEN_PREFIX = "empanel_";
const POLICY = "policy";

export const staffNameSchema = z
  .string()
  .trim()
  .regex(
    /^[\p{L}\p{N}][^\p{C}/\\:]{0,99}$/u,
    "must be 1 to 100 characters with no slash or colon, and start with a letter or digit",
  )
  .refine((name) => !/^(admin-token|patient|empanel|unknown)$/i.test(name), "is a name that Empanel uses itself");

export const accountSchema = z.object({
  name: z.string(),
  role: z.enum(ROLES),
  signsInBy: z
    .enum(["token", "password", "invitation", "single-sign-on"])
    .describe("An invitation has not been used yet"),
  hasSecondFactor: z.boolean().describe("The person has set up an authenticator app"),
  createdAt: z.string(),
});
export type AccountView = z.infer<typeof accountSchema>;

/** What an account is known by. It is a record of its own, so that setting a password cannot undo a removal. */
export interface Credential {
  kind: AccountView["signsInBy"];
  /** Of a token, an invitation's code or a password, or else the provider's subject. */
  digest: string;
  expiresAtMs?: number;
}

export interface Account {
  id: string;
  name: string;
  role: Role;
  createdAt: string;
  credential?: Credential;
  /** The secret of their authenticator app. */
  factor?: string;
  /** Changes whenever the app is reset, so that nothing signed before that holds again. */
  resetId?: string;
}

/** Someone whom an admin removed, and whom single sign-on must not let back in. */
export interface Barred {
  /** Of the record that says so. */
  key: string;
  name: string;
  /** The provider's subject, which outlasts a change of name. */
  subject?: string;
}

/** The accounts at one moment. */
interface AccountList {
  all(): Account[];
  barred(): Barred[];
  /** One who had a password, and so no subject, is known by name. */
  barring(subject: string, names: string[]): Barred | undefined;
  named(name: string): Account | undefined;
  holding(kind: "token" | "invitation", secret: string): Account | undefined;
  hasEnded(sessionId: string): boolean;
  /** Of everyone who signs in by password. */
  requiresSecondFactor(): boolean;
  /** The time step of the last code that they used. */
  usedStep(account: Account): number;
}

interface Changes {
  role?: Role;
  credential?: Credential;
  /** Null takes it away. */
  factor?: string | null;
  usedStep?: number;
}

export interface Accounts {
  latest(): Promise<AccountList>;
  add(name: string, role: Role, credential: Credential): Promise<Account>;
  change(account: Account, changes: Changes): Promise<void>;
  requireSecondFactor(isRequired: boolean): Promise<void>;
  remove(account: Account, how: { mayReturn: boolean }): Promise<void>;
  letIn(barred: Barred): Promise<void>;
  endSession(sessionId: string, expiresAtMs: number): Promise<void>;
}

export const digestOf = (secret: string): string => createHash("sha256").update(secret).digest("base64url");

export function newSecret(kind: "token" | "invitation", nowMs: number): { secret: string; credential: Credential } {
  const secret = `${kind === "token" ? TOKEN_PREFIX : ""}${randomBytes(24).toString("base64url")}`;
  const expiresAtMs = kind === "invitation" ? nowMs + INVITATION_DAYS * DAY_MS : undefined;
  return { secret, credential: { kind, digest: digestOf(secret), expiresAtMs } };
}

export const viewOf = ({ name, role, createdAt, credential, factor }: Account): AccountView => ({
  name,
  role,
  signsInBy: credential?.kind ?? "invitation",
  hasSecondFactor: factor !== undefined,
  createdAt,
});

export const foldName = (name: string): string => name.trim().normalize("NFKC").toLowerCase();

export function openAccounts(vault: Vault, now: Clock): Accounts {
  const stored = new Map<string, Record<string, unknown>>();
  const barred = new Map<string, Barred>();
  let next = 0;
  const keyOf = (name: string): string => `account/${foldName(name)}`;
  const record = (key: string, value?: object): VaultRecord => ({
    key,
    value: value ? JSON.stringify({ ...value, formatVersion: 1 }) : null,
  });
  const keysUnder = (prefix: string): string[] => [...stored.keys()].filter((key) => key.startsWith(prefix));

  function accountAt(key: string): Account | undefined {
    const account = stored.get(key) as Account | undefined;
    if (!account) return undefined;
    const credential = stored.get(`credential/${account.id}`) as Credential | undefined;
    const { secret: factor, resetId } = (stored.get(`factor/${account.id}`) ?? {}) as Record<string, string>;
    return { ...account, credential, factor, resetId };
  }

  const list: AccountList = {
    all: () => keysUnder("account/").flatMap((key) => accountAt(key) ?? []),
    barred: () => [...barred.values()],
    barring: (subject, names) =>
      list
        .barred()
        .find((one) => (one.subject ? one.subject === subject : names.map(foldName).includes(foldName(one.name)))),
    named: (name) => accountAt(keyOf(name)),
    holding(kind, secret) {
      const digest = digestOf(secret);
      const holds = ({ credential }: Account): boolean =>
        credential?.kind === kind && credential.digest === digest && now() < (credential.expiresAtMs ?? Infinity);
      return list.all().find(holds);
    },
    hasEnded: (sessionId) => stored.has(`ended/${sessionId}`),
    requiresSecondFactor: () => stored.get(POLICY)?.requiresSecondFactor === true,
    usedStep: ({ id }) => Number(stored.get(`step/${id}`)?.usedStep ?? 0),
  };

  const catchUp = groupCommit(async (callers: undefined[]) => {
    for await (const batch of vault.read(next)) {
      for (const { key, value } of batch.records) {
        // A removal is kept as a value, since Kafka forgets a deletion that an idle gateway may not have read.
        const parsed = JSON.parse(value ?? "null");
        if (parsed && !parsed.isRemoved) stored.set(key, parsed);
        else stored.delete(key);
        // Release 48247c0 recorded only the removal, under the name.
        if (parsed?.isRemoved && !parsed.mayReturn)
          barred.set(key, { key, name: parsed.name ?? key.slice(keyOf("").length), subject: parsed.subject });
        else barred.delete(key);
      }
      next = batch.next;
    }
    return callers.map(() => list);
  });
  const latest = (): Promise<AccountList> => catchUp(undefined);

  return {
    latest,
    async add(name, role, credential) {
      if ((await latest()).named(name))
        throw new HttpError(409, `There is an account named ${name} already.`, "already-exists");
      const account = { id: randomBytes(9).toString("base64url"), name, role, createdAt: isoTime(now()) };
      await vault.write([record(`credential/${account.id}`, credential), record(keyOf(name), account)]);
      return { ...account, credential };
    },
    async change(
      { id, name, createdAt, resetId, role: roleBefore },
      { role = roleBefore, credential, factor, usedStep },
    ) {
      const records = [
        ...(credential ? [record(`credential/${id}`, credential)] : []),
        ...(factor === undefined
          ? []
          : [record(`factor/${id}`, { secret: factor ?? undefined, resetId: factor ? resetId : randomUUID() })]),
        ...(usedStep ? [record(`step/${id}`, { usedStep })] : []),
        ...(role === roleBefore ? [] : [record(keyOf(name), { id, name, createdAt, role })]),
      ];
      if (records.length > 0) await vault.write(records);
    },
    remove({ id, name, credential }, { mayReturn }) {
      const subject = credential?.kind === "single-sign-on" ? credential.digest : undefined;
      return vault.write([
        // It has a record of its own, so that a new account of that name does not lift it.
        ...(mayReturn ? [] : [record(`barred/${id}`, { isRemoved: true, name, subject })]),
        record(keyOf(name), { isRemoved: true, mayReturn: true }),
        ...["credential", "factor", "step"].map((part) => record(`${part}/${id}`)),
      ]);
    },
    requireSecondFactor: (requiresSecondFactor) => vault.write([record(POLICY, { requiresSecondFactor })]),
    letIn: ({ key }) => vault.write([record(key, { isRemoved: true, mayReturn: true })]),
    endSession(sessionId, expiresAtMs) {
      const over = keysUnder("ended/").filter((key) => Number(stored.get(key)?.expiresAtMs) < now());
      return vault.write([record(`ended/${sessionId}`, { expiresAtMs }), ...over.map((key) => record(key))]);
    },
  };
}
