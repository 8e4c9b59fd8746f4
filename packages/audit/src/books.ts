/** The checker's own account of one campaign, kept from the events' raw JSON. It takes only types from the domain. */
import type { CampaignEvent, EventData } from "@empanel/domain";

export type Report = (kind: ViolationKind, detail: string) => void;

export type ViolationKind =
  | "broken-log"
  | "no-outcome"
  | "two-outcomes"
  | "over-capacity"
  | "matched-twice"
  | "free-place-refused"
  | "wrong-outcome"
  | "wrong-answer"
  | "lost-record"
  | "wrong-metrics";

interface Person {
  providers: string[];
  quality: number[];
  offered: string[];
  holds?: { providerId: string; quality: number; chosen: boolean };
  isWithdrawn?: boolean;
}

export interface Books {
  phase: "between-rounds" | "open" | "closed";
  providerIds: string[];
  places: Map<string, { capacity: number; taken: number }>;
  people: Map<string, Person>;
  planned: { patientId: string; providerIds: string[] }[];
  /** Per response id, the content that came first. */
  contents: Map<string, string>;
  /** Per id and content, the outcome, or "waiting". */
  outcomes: Map<string, string>;
}

export function openBooks(): Books {
  const [places, people, contents, outcomes] = [new Map(), new Map(), new Map(), new Map()];
  return { phase: "between-rounds", providerIds: [], places, people, planned: [], contents, outcomes };
}

export interface Sent {
  responseId: string;
  patientId: string;
  choices: string[];
}

export const fingerprint = ({ responseId, patientId, choices }: Sent): string =>
  JSON.stringify([responseId, patientId, ...choices]);

export const inWords = ({
  outcome,
  providerId,
  reason,
}: {
  outcome: string;
  providerId?: string;
  reason?: string;
}): string => `${outcome} ${providerId ?? reason ?? ""}`.trim();

function seat(books: Books, patientId: string, holds: NonNullable<Person["holds"]>, report: Report): void {
  const { providerId, quality } = holds;
  const person = books.people.get(patientId);
  const places = books.places.get(providerId);
  if (!person || !places || person.quality[person.providers.indexOf(providerId)] !== quality) {
    report("wrong-outcome", `${patientId} with ${providerId} at quality ${quality} is not an allowed pair`);
  }
  if (person?.holds) report("matched-twice", `${patientId} got ${providerId} while holding ${person.holds.providerId}`);
  if (person) person.holds = holds;
  if (places && ++places.taken > places.capacity) {
    report("over-capacity", `${providerId} has ${places.taken} patients for ${places.capacity} places`);
  }
}

function unseat(books: Books, patientId: string): void {
  const person = books.people.get(patientId);
  const places = person?.holds && books.places.get(person.holds.providerId);
  if (places) places.taken--;
  if (person) person.holds = undefined;
}

/** The reasons that would justify rejecting a response. */
function groundsAgainst(books: Books, response: Sent, isConflict: boolean): string[] {
  const person = books.people.get(response.patientId);
  const grounds = {
    "conflicting-id": isConflict,
    "campaign-closed": books.phase === "closed",
    "round-ended": books.phase === "between-rounds",
    "unknown-patient": !person,
    withdrawn: person?.isWithdrawn,
    "already-matched": person?.holds,
    "not-on-menu": response.choices.some((choice) => !person?.offered.includes(choice)),
  };
  return Object.keys(grounds).filter((reason) => grounds[reason as keyof typeof grounds]);
}

function judge(books: Books, data: EventData<"response-decided">, report: Report): void {
  const { responseId, patientId, choices, outcome, providerId, quality = Number.NaN, reason = "" } = data;
  const key = fingerprint(data);
  if ((books.outcomes.get(key) ?? "waiting") !== "waiting")
    report("two-outcomes", `response ${responseId} was decided twice`);
  books.outcomes.set(key, inWords(data));
  if (!books.contents.has(responseId)) books.contents.set(responseId, key);

  const grounds = groundsAgainst(books, data, books.contents.get(responseId) !== key);
  const free = choices.find((choice) => {
    const places = books.places.get(choice);
    return places && places.taken < places.capacity;
  });
  const fault = `response ${responseId} was ${inWords(data)}`;
  if (grounds.length > 0) {
    if (outcome !== "rejected" || !grounds.includes(reason))
      report("wrong-outcome", `${fault}, and should be rejected: ${grounds[0]}`);
  } else if (free !== undefined) {
    if (outcome !== "matched" || providerId !== free)
      report("free-place-refused", `${fault}, though ${free} had a place`);
  } else if (outcome !== (choices.length === 0 ? "declined" : "unavailable")) {
    report("wrong-outcome", fault);
  }
  if (outcome === "matched") seat(books, patientId, { providerId: providerId ?? "", quality, chosen: true }, report);
}

function offer(books: Books, menus: Books["planned"]): void {
  for (const { patientId, providerIds } of menus) books.people.get(patientId)?.offered.push(...providerIds);
}

export function enter(books: Books, { type, data }: CampaignEvent, report: Report): void {
  if (type === "response-decided") {
    judge(books, data, report);
  } else if (type === "response-held") {
    if (books.contents.has(data.responseId)) report("two-outcomes", `response ${data.responseId} was taken in twice`);
    books.contents.set(data.responseId, fingerprint(data));
    books.outcomes.set(fingerprint(data), "waiting");
  } else if (type === "roster-part-added") {
    for (const { id, capacity } of data.providers ?? []) {
      books.providerIds.push(id);
      books.places.set(id, { capacity, taken: 0 });
    }
    for (const { id, providers, quality } of data.patients ?? []) {
      books.people.set(id, {
        providers: providers.map((position) => books.providerIds[position]),
        quality,
        offered: [],
      });
    }
  } else if (type === "patient-added") {
    const [providers, quality] = [data.pairs.map((pair) => pair.providerId), data.pairs.map((pair) => pair.quality)];
    books.people.set(data.id, { providers, quality, offered: [] });
  } else if (type === "plan-requested") {
    books.phase = data.purpose === "assignment" ? "closed" : "between-rounds";
  } else if (type === "menus-planned") {
    books.planned = data.index === 0 ? data.menus : books.planned.concat(data.menus);
  } else if (type === "round-opened") {
    books.phase = "open";
    for (const person of books.people.values()) person.offered = [];
    offer(books, books.planned);
  } else if (type === "menus-refreshed") {
    offer(books, data.menus);
  } else if (type === "round-ended" || type === "plan-failed" || type === "campaign-closed") {
    books.phase = type === "campaign-closed" ? "closed" : "between-rounds";
  } else if (type === "patient-assigned") {
    seat(books, data.patientId, { ...data, chosen: false }, report);
  } else if (type === "match-released" || type === "patient-withdrawn") {
    unseat(books, data.patientId);
    const person = books.people.get(data.patientId);
    if (person) person.isWithdrawn = type === "patient-withdrawn";
  } else if (type === "capacity-changed") {
    const places = books.places.get(data.providerId);
    if (places) places.capacity = data.capacity;
    if (places && places.taken > data.capacity) report("over-capacity", `${data.providerId} was cut below its matches`);
  }
}
