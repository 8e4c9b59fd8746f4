/** A task is one thing that a person does. It knows no HTTP: a page, a route and a command parse, call it, and show. */
import type { ReadonlyCampaign, Step } from "@empanel/domain";
import type { Clinic, ClinicInput } from "@empanel/intake";
import type { ZodObject, z } from "zod";
import { meets, type Role } from "./access.ts";
import { act, type Done } from "./act.ts";
import { type Client, RefusedError } from "./client.ts";

interface Declared<Schema> {
  /** In the audit trail. */
  readonly name: string;
  readonly role: Role;
  readonly input: Schema;
}

/** `Input` is what the schema gives, and anything that only a program can pass, such as files. */
export interface Task<Schema extends ZodObject, Result, Context = Client, Input = z.infer<Schema>>
  extends Declared<Schema> {
  run(context: Context, campaign: ReadonlyCampaign, input: Input): Promise<Result>;
}

/** Uploaded files, and the means to read them, which may take a thread of its own. */
export interface Files {
  input: ClinicInput;
  read(input: ClinicInput): Promise<Clinic>;
}

export function task<Schema extends ZodObject, Result, Context, Input = z.infer<Schema>>(
  definition: Task<Schema, Result, Context, Input>,
): Task<Schema, Result, Context, Input> {
  return definition;
}

/** A task that is one command to the ledger. */
export function oneAction<Schema extends ZodObject>({
  action,
  ...declared
}: Declared<Schema> & { action(input: z.infer<Schema>): Step }): Task<Schema, Done> {
  return { ...declared, run: (client, { id }, input) => act(client, id, action(input), client.key) };
}

const WHO: Record<Role, string> = {
  viewer: "staff",
  "front-desk": "the front desk, a coordinator or an admin",
  coordinator: "a coordinator or an admin",
  admin: "an admin",
};

export function requireRole(role: Role, least: Role): void {
  if (!meets(role, least)) throw new RefusedError("forbidden", `Only ${WHO[least]} can do that.`);
}
