/** The small ongoing campaign, with contacts, and a notifier whose passes the test makes. */
import { expect } from "vitest";
import { textOf } from "../../../test/support/html-forms.ts";
import { idsOf, startPanels } from "../../../test/support/panels.ts";
import { courierFor } from "../src/courier.ts";
import { createPace } from "../src/pacing.ts";

const contactOf = (id: string) => ({ name: `Pat-${id} Lee`, email: `${id}@example.org`, address: ["1 Way"] });

/** `children` are those of b0. */
export async function panelsWith({ children = [], clinic = {}, ongoing = { placeAfterDays: 14 } } = {}) {
  const traits = Object.fromEntries(
    [...idsOf("a", 10), ...idsOf("b", 4), ...idsOf("c", 2)].map((id) => [
      id,
      {
        contact: contactOf(id),
        ...(id === "b0" && { householdId: "h" }),
        ...(children.includes(id) && { householdId: "h", isChild: true, guardianId: "b0" }),
      },
    ]),
  );
  const details = { name: "Lakeside", phone: "508-555-0100", timeZone: "America/Chicago", ...clinic };
  const started = await startPanels({ keepContacts: true, clinic: details, ongoing }, traits, {
    sending: { rate: 1000, mail: {} },
  });
  const { gateway, api, app, clock } = started;
  let got = {};
  const email = { send: async ({ patientId }, message) => void Object.assign(got, { [patientId]: message }) };
  const paces = { email: createPace(1000, 3, gateway.now, () => undefined) };
  const notifier = { ...gateway, channels: { email }, paces, ways: { email: true }, sinceMs: 0 };
  const pass = courierFor(notifier, "c", new AbortController().signal);
  /** Gives what goes out, by addressee. A pass asks for what is due, and the next sends it. */
  async function after(ms = 0) {
    clock.ms += ms;
    got = {};
    for (const _ of [1, 2]) {
      await pass();
      await api("PUT", "/switching", { allowed: false });
    }
    return got;
  }
  return {
    ...started,
    after,
    pass,
    send: (kind: string) => api("POST", "/messages", { kind }).then(() => after()),
    arrive: (id: string, more = {}) => started.arrive(id, { contact: contactOf(id), ...more }),
    async visit(link: string) {
      const { statusCode, body } = await app.inject({ url: new URL(link).pathname });
      if (statusCode === 410) expect(textOf(body)).toContain("This link has expired");
      return statusCode;
    },
  };
}
