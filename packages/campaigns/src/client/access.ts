/** Who may do or see what, and what the audit trail calls it. */

/** What a member of staff is. Each may do all that those before it may. */
export const ROLES = ["viewer", "front-desk", "coordinator", "admin"] as const;
export type Role = (typeof ROLES)[number];

export interface Access {
  /** The least that it takes. Without one, anyone may. */
  readonly role?: Role;
  /** In the trail. Absent where nothing is changed and no patient is shown. */
  readonly name?: string;
}

export const meets = (role: Role | undefined, least: Role | undefined): boolean =>
  least === undefined || (role !== undefined && ROLES.indexOf(role) >= ROLES.indexOf(least));

/** What staff look at or download. Whatever they change is a task, which declares its own access. */
export const LOOKS = {
  figures: { role: "viewer" },
  search: { role: "front-desk", name: "search" },
  patient: { role: "front-desk", name: "view-patient" },
  response: { role: "front-desk", name: "view-response" },
  deskList: { role: "front-desk", name: "view-list" },
  setup: { role: "coordinator" },
  list: { role: "coordinator", name: "view-list" },
  patients: { role: "coordinator", name: "export-patients" },
  menus: { role: "coordinator", name: "export-menus" },
  invitations: { role: "coordinator", name: "export-invitations" },
  assignments: { role: "coordinator", name: "export-assignments" },
  letters: { role: "coordinator", name: "export-letters" },
  notices: { role: "coordinator", name: "export-notices" },
  events: { role: "coordinator", name: "export-events" },
  staff: { role: "admin" },
  trail: { role: "admin", name: "view-audit" },
  trailFile: { role: "admin", name: "export-audit" },
} as const satisfies Record<string, Access>;
