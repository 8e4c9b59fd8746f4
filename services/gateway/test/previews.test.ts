/** What a preview of placing says it would do to people, and the words in which staff are told of their mistakes. */
import { allowedProviders } from "@empanel/domain";
import { expect, it } from "vitest";
import { textOf } from "../../../test/support/html-forms.ts";
import { startDeployment } from "../../../test/support/one-process.ts";
import { PATIENTS, PROVIDERS } from "../../../test/support/roster.ts";

/** Those who speak another language, and all who are near, have too few places. Dr. Brennan is in Boston. */
const SHORT = PROVIDERS.replace("MD,4", "MD,0").replace("DO,2,01602", "DO,9,02114").replace("NP,4", "NP,1");

it("names who would be far away, without their language or apart, and the places that it names mend that", async () => {
  const { api, create, signIn } = await startDeployment();
  await create({ providers: SHORT, keepContacts: true });
  await api("PUT", "/patients/007/match", { providerId: "D3" });
  await api("DELETE", "/patients/008");
  await api("DELETE", "/patients/010");
  const preview = async () => (await api("POST", "/place-rest", { preview: true })).body;
  const { hardships } = await preview();
  expect(
    Object.fromEntries(hardships.map(({ kind, patients }) => [kind, patients.map(({ patientId }) => patientId)])),
  ).toEqual({
    far: ["009", "011", "012", "013"],
    language: ["011", "012", "013"],
    family: ["009"],
  });
  expect(textOf((await (await signIn()).open("/place-rest")).body)).toMatch(
    /3 patients would be with a provider who does not speak their language Add 1 place with Dr. Ana Alvarez.*José Ybarrondo 011 Dr. Tom Brennan Spanish/,
  );
  for (const { providerId, places } of hardships[0].remedy)
    await api("PATCH", `/providers/${providerId}`, { add: places });
  expect((await preview()).hardships.map(({ kind }) => kind)).not.toContain("far");
});

it("places just as a preview showed, or nobody, and closes along with it", async () => {
  const { api, create, get } = await startDeployment();
  await create();
  const preview = async () => (await api("POST", "/place-rest", { preview: true })).body;
  const stale = await preview();
  await api("POST", "/patients", { id: "099", pairs: [{ providerId: "D1", quality: 1 }] });
  for (const path of ["/place-rest", "/close"])
    expect((await api("POST", path, { previewId: stale.previewId })).body).toMatchObject({
      status: 409,
      code: "changed",
    });
  expect((await get()).withoutProvider).toBe(8);
  const { previewId, placements } = await preview();
  for (const _ of ["once", "again"])
    expect((await api("POST", "/place-rest", { previewId }, { "idempotency-key": "k" })).body.placed).toBe(8);
  expect((await get("/assignments")).items).toMatchObject(placements);
  const actions = (await get("/v1/audit?actor=ADMIN-TOKEN")).items.map(({ action }) => action);
  expect(actions.filter((action) => action === "preview-place-rest")).toHaveLength(2);
});

it.each([
  ["the rule", PATIENTS, { "rule.language": "true" }, ["D1", "D3", "D1 D2 D3"]],
  [
    "a column",
    PATIENTS.replace(/$/gm, ",")
      .replace("provider,", "provider,Interpreter needed")
      .replace(/(011.*),$/m, "$1,Yes")
      .replace(/,$/, ""),
    {},
    ["D1", "D1 D2 D3", "D1 D2 D3"],
  ],
])(
  "keeps patients to providers who speak their language by %s, wherever one may take them",
  async (_, patients, fields, allowed) => {
    const { signIn, gateway } = await startDeployment();
    const { headers } = await (await (await signIn()).form("//new", "/campaigns"))({
      name: "Spring",
      patients,
      ...fields,
    });
    const campaign = await gateway.watcher.latest(headers.location.split("/").at(-1));
    const providersOf = (patient) =>
      allowedProviders(patient)
        .map((at) => campaign.providers[at].id)
        .join(" ");
    expect(campaign.patients.slice(4).map(providersOf)).toEqual(allowed);
  },
);

it("says what is wrong with a field in plain words, and finds a campaign in the trail by its name", async () => {
  const { create, signIn, get } = await startDeployment();
  await create({ name: "Dr. Okafor's patients", keepContacts: true });
  const browser = await signIn();
  const correct = await browser.form("/patient?patientId=011", "/contact");
  const save = await browser.form("/providers", "/provider");
  for (const [answer, words] of [
    [await correct({ mobile: "abc" }), "“abc” is no phone number."],
    [await correct({ email: "jose@" }), "The email address must look like name@example.org."],
    [await save({ capacity: "2.5" }), "The number of places must be a whole number."],
    [await save({ capacity: "-1" }), "The number of places must be at least 0."],
  ])
    expect([answer.statusCode, textOf(answer.body)]).toEqual([400, expect.stringContaining(words)]);
  await expect.poll(async () => (await get("/v1/campaigns")).total).toBe(1);
  expect(textOf((await browser.open("//audit?campaignId=okafor")).body)).toContain(
    "View patient Dr. Okafor's patients 011",
  );
});
