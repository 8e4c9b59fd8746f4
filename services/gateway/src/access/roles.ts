import { ROLES, type Role } from "@empanel/campaigns";
import { HttpError } from "../problems.ts";

const LEAST_ROLE = { figures: "viewer", desk: "front-desk", manage: "coordinator", admin: "admin" } as const;
export type Need = keyof typeof LEAST_ROLE;

export function meets(role: Role | undefined, need: Need): boolean {
  return role !== undefined && ROLES.indexOf(role) >= ROLES.indexOf(LEAST_ROLE[need]);
}

export function requireNeed(role: Role | undefined, need: Need): void {
  if (meets(role, need)) return;
  const who = {
    figures: "staff",
    desk: "the front desk, a coordinator or an admin",
    manage: "a coordinator or an admin",
    admin: "an admin",
  };
  throw new HttpError(403, `Only ${who[need]} can do that.`, "forbidden");
}
