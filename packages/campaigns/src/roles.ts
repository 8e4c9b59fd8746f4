/** What a member of staff is. Each may do all that those before it may. */
export const ROLES = ["viewer", "front-desk", "coordinator", "admin"] as const;
export type Role = (typeof ROLES)[number];
