/** What a patient's link shows, accepts and records. */
import { afterAll, beforeAll, expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { type Env, embedded, empanelJson, type Served, serve, TOKEN } from "../support/cli.ts";
import { signerOf, visit } from "../support/patient-page.ts";
import { CLINIC, rosterFlags } from "../support/roster.ts";

const post = (link, fields, query = "") => visit(link + query, { method: "POST", body: new URLSearchParams(fields) });

onBothBackends("a patient's link", (fresh) => {
  let env: Env;
  let server: Served;
  let api: ReturnType<typeof client>;
  beforeAll(async () => {
    env = { ...fresh(), EMPANEL_DIRECTORY_KEY: "a-directory-key-for-tests" };
    server = await serve(env);
    api = client(server.url);
  });
  afterAll(() => server.stop());

  const run = (...args) => empanelJson(["campaign", ...args], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
  const linksOf = async (id) =>
    Object.fromEntries((await api.get(`/${id}/invitations`)).items.map(({ patientId, link }) => [patientId, link]));
  const responsesOf = async (id) =>
    (await api.call("GET", `/${id}/events`)).text
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
      .flatMap(({ type, data }) => (type.endsWith("response-decided") ? data : []));

  it("lets a guardian choose for her children, together or one by one, and for no adult", async () => {
    const flags = [
      "--keep-contacts",
      "--place-everyone",
      "--live-menus",
      "--allow-switching",
      "--deadline",
      "2099-03-01T22:00:00Z",
    ];
    await run("create", "family", ...rosterFlags({ clinic: CLINIC }), ...flags);
    const links = await linksOf("family");
    const home = await visit(links["007"]);
    for (const words of [
      CLINIC.name,
      CLINIC.phone,
      CLINIC.message,
      "Hello Zelda",
      "Dr. Ruth Okafor is leaving",
      "March 1, 2099 at 5:00 PM EST",
      "we will choose a provider for you",
      "you, Wilhelmina, and Barnaby",
    ])
      expect(home.text).toContain(words);
    // Dr. Brennan has room for only two.
    expect(home.choices.sort()).toEqual(["D1", "D3"]);
    expect((await visit(`${links["007"]}?for=1`)).text).not.toContain("Ignatius");
    expect((await visit(links["008"])).text).not.toMatch(/Zelda|Wilhelmina|Barnaby/);
    expect((await visit(links["009"])).text).not.toMatch(/Zelda|Barnaby/);
    expect((await visit(links["011"])).text).toContain("Hola, José");

    const done = await (await home.follow("Choose Dr. Ana Alvarez")).submit();
    expect(done.text).toContain("To book a visit, call 508-555-0101");
    const child = await (await done.follow("See : Barnaby")).follow("Choose a different provider");
    const moved = await (await child.follow("Choose Linh Tran")).submit();
    expect(moved.text).toContain("The new provider for Barnaby is: Linh Tran, NP");
    await post(links["007"], { nonce: "n", choice: "D3" }, "?for=1");
    const { items } = await api.get("/family/assignments");
    expect(items.slice(0, 4).map(({ providerId }) => providerId)).toEqual(["D1", undefined, "D1", "D3"]);

    const leaving = await (await (await visit(links["008"])).follow("I have found care elsewhere")).submit();
    expect(leaving.text).toContain("If you change your mind");
    expect(await api.get("/family/patients/008")).toMatchObject({ status: "withdrawn", withdrawalCause: "found-care" });
  });

  it("shows a held place as no place", async () => {
    const campaign = clinic("held", 2, { A: 1, B: 1 }, { placeEveryone: true, freshMenus: false });
    campaign.quality = campaign.quality.filter(({ patientId, providerId }) => patientId === "P1" || providerId === "A");
    await api.create(campaign);
    const page = await visit((await linksOf("held")).P1);
    expect(page.choices).toEqual(["B"]);
    expect(page.text).toContain("A No room left");
  });

  it("keeps a live menu good once it was shown or printed, and accepts nothing else", async () => {
    await api.create(clinic("live", 2, { A: 0, B: 0, C: 5, D: 5, E: 5 }, { liveMenus: true, menuSize: 2 }));
    const { P1: printed } = await linksOf("live");
    const before = await visit(printed);
    expect(before.choices).toEqual(["C", "D"]);
    await api.call("PATCH", "/live/providers/A", { capacity: 5 });
    await api.call("PATCH", "/live/providers/B", { capacity: 5 });
    expect((await api.get("/live/patients/P1")).menu).toEqual(["A", "B"]);
    expect((await visit(printed)).choices).toEqual(["C", "D", "A", "B"]);

    const confirm = await before.follow("Choose D");
    for (const changes of [{ choice: "E" }, { choice: "my SSN" }, { choice: "E", offer: "4.forged" }])
      expect((await confirm.submit(changes)).text).toContain("no room left");
    expect(await responsesOf("live")).toEqual([]);
    expect((await confirm.submit()).text).toContain("You are all set");

    const { P2 } = await linksOf("live");
    await post(P2, { nonce: "n", shown: '["free text"]' }, "?step=none");
    expect(await responsesOf("live")).toMatchObject([
      { patientId: "P1", choices: ["D"], shown: ["C", "D"], outcome: "matched" },
      { patientId: "P2", choices: [], shown: ["A", "B"], outcome: "declined" },
    ]);
    await api.call("POST", "/live/close");
    expect((await post(P2, { nonce: "m", choice: "C" })).text).toContain("The time to choose has ended");
    await post(P2, { nonce: "m" }, "?step=elsewhere");
    expect(await responsesOf("live")).toHaveLength(2);
  });

  it("gives a cohort its own provider, message and deadline, also once the first round has ended", async () => {
    await api.create(clinic("cohorts", 1, { A: 3 }, { clinic: CLINIC }));
    const { P1 } = await linksOf("cohorts");
    const cohort = {
      cohort: "second",
      departingProvider: "Dr. Second",
      message: "A word of our own.",
      deadline: "2099-07-01T21:00:00Z",
    };
    await api.call("POST", "/cohorts/patients", {
      ...cohort,
      quality: [{ patientId: "Q1", providerId: "A", quality: 1 }],
    });
    await expect.poll(async () => (await api.get("/cohorts")).cohorts[1].stage).toBe("open");
    await api.call("POST", "/cohorts/end-round");
    const links = await linksOf("cohorts");
    expect(Object.keys(links)).toEqual(["Q1"]);
    expect((await visit(links.Q1)).text).toMatch(
      /Dr. Second is leaving.*A word of our own.*July 1, 2099 at 5:00 PM EDT/,
    );
    expect((await visit(P1)).text).toMatch(/The time to choose has ended.*508-555-0100/);
  });

  it("is short, can be typed and revoked, and opens no other campaign of its id", async () => {
    const campaign = clinic("short", 2, { A: 2 }, { clinic: CLINIC });
    await api.create(campaign);
    const { P1, P2 } = await linksOf("short");
    const code = P1.split("/p/")[1];
    expect(code).toMatch(/^[a-z\d]{20}$/);
    const typed = code
      .toUpperCase()
      .replaceAll("0", "O")
      .replace(/.{4}(?!$)/g, "$&-");
    expect((await visit(`${server.url}/p/${typed}`)).choices).toEqual(["A"]);
    for (const at of [0, 9, 19]) {
      const changed = code.slice(0, at) + (code[at] === "2" ? "3" : "2") + code.slice(at + 1);
      expect((await visit(`${server.url}/p/${changed}`)).status).toBe(404);
    }
    const { link } = await run("revoke-link", "short", "P1");
    expect(await visit(P1)).toMatchObject({ status: 410, text: expect.stringContaining(CLINIC.phone) });
    for (const good of [link, P2]) expect((await visit(good)).choices).toEqual(["A"]);

    const signed = (await signerOf(env)).sign("patient", ["short", "P2"], Date.now() + 60_000);
    expect((await visit(`${server.url}/p/${signed}`)).status).toBe(404);
    const other = await serve(embedded());
    await client(other.url).create(campaign);
    expect((await visit(P2.replace(server.url, other.url))).status).toBe(404);
    await other.stop();
    expect(await empanelJson(["verify"], env)).toMatchObject({ ok: true });
  });
});
