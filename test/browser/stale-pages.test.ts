/** Promise 14 in a browser: two taps, Back, Reload, and a page that someone else has overtaken. */
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { client } from "../support/api.ts";
import { follow, inspect, openBrowser, PHONE, press, see } from "../support/browser.ts";
import { embedded, empanelJson, type Served, serve, TOKEN } from "../support/cli.ts";
import { CLINIC, PROVIDERS, rosterFlags } from "../support/roster.ts";

describe.skipIf(!inject("chromium"))("a page that is no longer true", () => {
  let server: Served;
  let browser: Awaited<ReturnType<typeof openBrowser>>;
  let api: ReturnType<typeof client>;
  let desk: Page;
  const open = (path: string) => desk.goto(`${server.url}/campaigns/c${path}`);
  const seat = async (id: string) => {
    const { providerId, status } = await api.get(`/c/patients/${id}`);
    return providerId ?? status;
  };

  beforeAll(async () => {
    [server, browser] = await Promise.all([serve(embedded()), openBrowser()]);
    api = client(server.url);
    const providers = PROVIDERS.replace("DO,2,01602", "DO,4,02114").replace("NP,4", "NP,0");
    const flags = [...rosterFlags({ clinic: CLINIC, providers }), "--keep-contacts", "--allow-switching"];
    await empanelJson(["campaign", "create", "c", ...flags], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
    desk = await browser.newPage();
    await desk.goto(server.url);
    await desk.getByLabel(/token/i).fill(TOKEN);
    await press(desk, "Sign in");
  });
  afterAll(async () => {
    await browser?.close();
    await server?.stop();
    expect(browser.complaints).toEqual([]);
  });

  it("goes Back to search results, and to a household whose boxes agree with its form", async () => {
    await open("/patients");
    await desk.getByLabel("Name, birth date").fill("Quarrington");
    await press(desk, "Find a patient");
    await follow(desk, "Zelda Quarrington");
    await desk.getByRole("checkbox", { name: "Barnaby" }).click();
    await see(desk, "This is for Zelda Quarrington and Barnaby Quarrington.");
    await desk.goBack();
    await see(desk, "Record their choice");
    await expect.poll(() => desk.getByRole("checkbox", { name: "Barnaby" }).isChecked()).toBe(false);
    await desk.goBack();
    await see(desk, "4 found");
  });

  it("places nobody from a preview that has been overtaken", async () => {
    await open("/place-rest");
    await desk.getByText("Who they are").first().click();
    await inspect(desk, "place-rest-hardships");
    await api.call("PUT", "/c/patients/007/match", { providerId: "D2" });
    await press(desk, "Place 7 patients");
    await see(desk, "has changed since the preview, so nothing was done");
    await inspect(desk, "changed");
    await follow(desk, "Back");
    await see(desk, "6 patients would be placed");
  });

  it("does not let the desk overwrite a choice made online, nor a second tap reach the mother", async () => {
    await open("/patient?patientId=007");
    const link = await desk.getByLabel("Personal link").inputValue();
    await open("/patient?patientId=009");
    const phone = await browser.newPage(PHONE);
    await phone.goto(`${link.toUpperCase()}/`);
    await follow(phone, "Choose Dr. Ana Alvarez");
    await press(phone, "Yes, confirm");
    await see(phone, "The new provider for Wilhelmina and Barnaby is");
    await inspect(phone, "children-chosen");
    await phone.goBack();
    await see(phone, "The new provider for Wilhelmina and Barnaby is");

    await desk.getByRole("radio", { name: "Dr. Tom Brennan" }).check();
    await press(desk, "Record the choice");
    await see(desk, "who now is with Dr. Ana Alvarez, so nothing was done");

    await follow(phone, "I have found care elsewhere");
    const twin = await browser.newPage(PHONE);
    await twin.goto(phone.url());
    for (const tab of [phone, twin]) {
      await press(tab, "Yes, I have found care elsewhere");
      await see(tab, "This is for Wilhelmina and Barnaby.");
    }
    await inspect(twin, "children-withdrawn");
    expect(await Promise.all(["007", "009", "010"].map(seat))).toEqual(["D2", "withdrawn", "withdrawn"]);
  });

  it("makes one link for a double click and a reload", async () => {
    await desk.goto(`${server.url}/staff`);
    await desk.getByLabel("Name").fill("Ann");
    await desk.getByRole("button", { name: "Add", exact: true }).dblclick();
    await see(desk, "Give Ann this link");
    await press(desk, "New link");
    await expect.poll(async () => (await api.call("GET", "/../audit?action=change-staff")).body.total).toBe(1);
    await desk.waitForURL(`${server.url}/staff`);
    const link = await desk.getByLabel("Give Ann this link").inputValue();
    await desk.reload();
    await desk.goto(link);
    await see(desk, "Choose your password");
  });
});
