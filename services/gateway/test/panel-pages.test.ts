/** What the dashboard says of an ongoing campaign. `forms.test.ts` sends its forms twice, and from stale pages. */
import { DAY_MS } from "@empanel/domain";
import { expect, it } from "vitest";
import { fieldsIn, linkIn, textOf } from "../../../test/support/html-forms.ts";
import { startPanels } from "../../../test/support/panels.ts";

async function opened(fields = {}) {
  const clinic = await startPanels(fields);
  let browser = await clinic.signIn();
  return {
    ...clinic,
    open: (path: string) => browser.open(path),
    form: (path: string, action: string) => browser.form(path, action),
    async read(path = "") {
      const { statusCode, body } = await browser.open(path);
      expect(statusCode, textOf(body)).toBe(200);
      return textOf(body);
    },
    async wait(days: number) {
      clinic.clock.ms += days * DAY_MS;
      browser = await clinic.signIn();
    },
  };
}

it("opens on the panels, and keeps those who have nobody apart from those whose doctor is still there", async () => {
  const { read, api, arrive, ask, wait, signIn } = await opened();
  expect(await read()).toMatch(/Nobody is without a provider today.* Dr. Ames 10 of 6 4 over the limit/);
  await arrive("n0");
  await api("PATCH", "/providers/D", { capacity: 20, startsAt: "2090-06-01" });
  await ask("leave", "B", { date: "2090-03-20", until: "2090-05-01", deadline: "2090-04-01" });
  await wait(9);
  const before = await read();
  expect(before).toContain("Without a provider 1 the longest for 9 days");
  expect(before).toContain("Dr. Bell is still there until the leave begins on Mar 20, 2090 4");
  expect(before).toContain("4 to come back On leave from Mar 20, 2090 until May 1, 2090");
  expect(before).toContain("the limit becomes 20 on Jun 1, 2090");

  await wait(12);
  expect(await read()).toMatch(/Without a provider 5 .* 2 to 4 weeks 1 Less than a week 4/);
  expect(await read("/waiting")).toMatch(/n0 21 days New patient When staff .* b0 2 days Leave of Dr. Bell/);

  await api("PUT", "/patients/b0/match", { providerId: "C" });
  expect(await read("/ask-preview?occasion=departure&providerId=C")).toMatch(
    /3 patients would .* 1 of them is only covered/,
  );

  const { token } = (await api("POST", "/v1/staff", { name: "Vi", role: "viewer" })).body;
  const viewer = await signIn(token);
  const seen = textOf((await viewer.open("")).body);
  expect(seen).toContain("2 to 4 weeks 1");
  expect(seen).not.toMatch(/\b(n0|b0)\b|What to do next|Plan a|New patient |See who/);
  for (const path of ["/waiting", "/ask-preview?occasion=leave&providerId=C"])
    expect((await viewer.open(path)).statusCode).toBe(403);
});

it("lists what to do next, the most urgent first", async () => {
  const { read, api, arrive, ask, wait } = await opened();
  await ask("leave", "B");
  await ask("departure", "D");
  await ask("relief", "C", { count: 1, hold: true });
  await api("PATCH", "/providers/C", { accepting: false });
  await arrive("n0");
  const order = [
    "5 patients cannot be placed",
    "New patients: 1 to place",
    "Dr. Ames is 4 over the limit",
    "The leave of Dr. Bell has no end",
    "The departure of Dr. Diaz has no date",
  ];
  expect(await read()).toMatch(new RegExp(order.join(".*")));

  await api("PATCH", "/providers/C", { accepting: true });
  await api("POST", "/cohorts", { id: "held", occasion: "relief", providerId: "A", hold: true });
  expect(await read()).toContain("Relief for Dr. Ames is not published");
  await api("POST", "/publish", { cohort: "held" });
  await api("POST", "/end-round", { cohort: "held" });
  const short = await read();
  expect(short).toContain("The relief for Dr. Ames ended short 0 of 4 moved");
  expect(short).not.toContain("Dr. Ames is 4 over");
  await wait(31);
  expect(await read()).toContain("Dr. Ames is 4 over");
});

it("previews a relief, says whether its places would be refilled, and moves its silent only after a preview", async () => {
  const { read, open, form, sizes, respond, get } = await opened();
  expect(fieldsIn((await open("/ask?occasion=relief&providerId=A")).body).moves).toBe("4");
  const preview = (moves: number) => `/ask-preview?occasion=relief&providerId=A&moves=${moves}`;
  expect(await read(preview(6))).toContain("would have 4, with a limit of 6, so new patients would fill 2 places");
  expect(await read(preview(2))).toMatch(
    /until 2 have moved .* They stay with Dr. Ames.* not refilled.* No invitation/,
  );
  const { body } = await open("/ask-preview?occasion=leave&providerId=B&message=%3Cb%3EHi");
  for (const link of ["patient's page", "patient's letter"])
    expect((await open(`/${linkIn(body, link)}`)).body).toContain("&lt;b>Hi");
  expect(await get()).toMatchObject({ withoutProvider: 0, cohorts: [{ cohort: "first" }] });

  const { location } = (await (await form(preview(2), "/ask"))()).headers;
  await respond("a0");
  expect(await read(`/${location}`)).toMatch(/0 of 2 patients moved .* Said that they stay 1/);
  const moving = `/${linkIn((await open(`/${location}`)).body, "Preview moving them")}`;
  expect(await read(moving)).toMatch(/2 patients would get another provider .* Who would move .* a1 .* a2/);
  const moved = await (await form(moving, "/place-rest"))();
  expect(await read(`/${moved.headers.location}`)).toMatch(/2 patients moved\. .* Ended on Mar 1, 2090/);
  expect(await sizes()).toMatchObject({ A: 8 });
});

it("offers enough places to make room with a provider who is over the limit", async () => {
  const { api, read, form } = await opened();
  await api("POST", "/patients", { id: "n0", pairs: [{ providerId: "A", quality: 1 }] });
  expect(await read("/place-rest")).toMatch(/That takes 4 more.* Add 5 places with Dr. Ames/);
  await (await form("/place-rest", "/add-places"))();
  expect(await read("/place-rest")).toContain("1 patient would be placed. Nobody would be left.");
});

it("gives the form back with what was typed when a day has passed, and frees a provider whose draft is discarded", async () => {
  const { open, form, read } = await opened();
  const { statusCode, body } = await open("/ask-preview?occasion=leave&providerId=B&date=2090-02-01&message=Soon");
  expect([statusCode, fieldsIn(body)]).toMatchObject([400, { date: "2090-02-01", message: "Soon" }]);
  expect(textOf(body)).toContain("First day away: 2090-02-01 is in the past");
  expect((await open("/ask-preview?occasion=leave&providerId=Z")).statusCode).toBe(404);

  const held = await (await form("/ask-preview?occasion=leave&providerId=B", "/ask"))({ hold: "true" });
  expect(textOf((await open("/ask-preview?occasion=departure&providerId=B")).body)).toContain("being asked already");
  await (await form(`/${held.headers.location}`, "/discard-cohort"))();
  expect(await read("/ask-preview?occasion=departure&providerId=B")).toContain("4 patients would be asked");
});

it("speaks of no deadline, round or forecast, counts everyone at home, and closes only when told in words", async () => {
  const { read, form, arrive, respond, get } = await opened();
  for (const id of ["n0", "n1"]) await arrive(id);
  await respond("n0", "C");
  for (const path of ["", "/manage", "/analysis", "/results"])
    expect(await read(path)).not.toMatch(/deadline|Ask again|forecast|departing|Another doctor|\d new patient/i);
  expect(await read("/analysis")).toMatch(/New patients .* 2 1 0 50.0% .* Mar 2090 2 1 0 50.0%/);
  expect(await read("//")).toContain("Ongoing 1 17 of 18");

  const close = await form("/close", "/close");
  expect((await close()).statusCode).toBe(400);
  expect((await get()).stage).toBe("open");
  await close({ typed: "Close for good" });
  expect(await read()).not.toMatch(/Plan a|What to do next/);
  expect((await get()).stage).toBe("closed");
});
