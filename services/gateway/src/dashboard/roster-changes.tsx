/** The preview of an updated roster. It names people, and says what changes from what to what. */
import { contactsOf, type FieldChange, fieldChanges, providerName, type RosterResult } from "@empanel/campaigns";
import { formats } from "@empanel/domain";
import type { VNode } from "preact";
import type { CampaignVisit } from "./routing.tsx";

const OPEN_UP_TO = 12;
const MOST_LISTED = 500;

const FIELDS: Record<string, string> = {
  householdId: "household",
  guardianId: "guardian",
  isChild: "is a child",
  responseRate: "response rate",
  capacity: "places",
  standing: "panel",
  birthDate: "birth date",
  optOut: "does not want",
};
/** They are said again in `name`. */
const UNLISTED = ["firstName", "lastName"];
const VALUES: Record<string, string> = { true: "yes", false: "no" };

function inWords({ field, from = "none", to = "none" }: FieldChange): string {
  const [before, after] = [from, to].map((value) => (field === "isChild" ? VALUES[value] : value));
  return `${FIELDS[field] ?? field} from ${before} to ${after}`;
}

type Line = [id: string, what?: string];

export async function changeLists(visit: CampaignVisit, { changes, contacts }: RosterResult): Promise<VNode[]> {
  const { gateway, campaign, reply } = visit;
  const kept = await contactsOf(gateway, campaign);
  const read = new Map(contacts.map(({ after }) => [after.patientId, after.contact]));
  const shown = new Set<string>();
  function patient(id: string): string {
    shown.add(id);
    const name = (read.get(id) ?? kept.entryOf(id)?.contact)?.name;
    return name ? `${name} (${id})` : id;
  }
  const provider = (id: string): string => providerName(campaign, id);
  const named = (change: FieldChange): FieldChange =>
    change.field === "guardianId"
      ? { ...change, from: change.from && patient(change.from), to: change.to && patient(change.to) }
      : change;
  const plain = (ids: string[]): Line[] => ids.map((id) => [id]);
  const explained = new Set([...changes.changedInsurance, ...changes.changedTraits].map(({ patientId }) => patientId));

  const kinds: [title: string, nameOf: (id: string) => string, lines: Line[]][] = [
    ["New patients", patient, plain(changes.added)],
    ["Have died, and will be withdrawn", patient, plain(changes.died)],
    ["Have left, and will be withdrawn", patient, plain(changes.left)],
    ["Are active again, and will be brought back", patient, plain(changes.reinstated)],
    [
      "Their provider may no longer take them",
      patient,
      changes.placedAgainstRules.map(({ patientId, providerId }) => [patientId, `now with ${provider(providerId)}`]),
    ],
    [
      "Have other insurance",
      patient,
      changes.changedInsurance.map((change) => [change.patientId, inWords({ ...change, field: "insurance" })]),
    ],
    [
      "Changes of family or priority",
      patient,
      changes.changedTraits.map((change) => [change.patientId, inWords(named(change))]),
    ],
    [
      "Have other contact details",
      patient,
      contacts.flatMap(({ before, after }): Line[] => {
        const differing = before ? fieldChanges(before.contact ?? {}, after.contact ?? {}) : [];
        const listed = differing.filter(({ field }) => !UNLISTED.includes(field) || differing.length === 1);
        return listed.length > 0 ? [[after.patientId, listed.map(inWords).join("; ")]] : [];
      }),
    ],
    ["Have other changes in who suits them", patient, plain(changes.updated.filter((id) => !explained.has(id)))],
    ["Left out, since their own provider is not leaving", (id) => id, plain(changes.otherProviders)],
    ["New providers", provider, plain(changes.addedProviders)],
    ["Changes to providers", provider, changes.changedProviders.map((change) => [change.providerId, inWords(change)])],
    ["Providers who are leaving, and will gain no more patients", provider, plain(changes.closedProviders)],
  ];
  const lists = kinds
    .filter(([, , lines]) => lines.length > 0)
    .map(([title, nameOf, lines]) => (
      <details key={title} open={lines.length <= OPEN_UP_TO}>
        <summary>{`${title}: ${formats.whole(lines.length)}`}</summary>
        <ul>
          {lines.slice(0, MOST_LISTED).map(([id, what], row) => (
            <li key={row}>{what ? `${nameOf(id)}: ${what}` : nameOf(id)}</li>
          ))}
          {lines.length > MOST_LISTED && <li>{`and ${formats.whole(lines.length - MOST_LISTED)} more`}</li>}
        </ul>
      </details>
    ));
  reply.request.seen = [...shown];
  return lists;
}
