/** Patients on their phones. */
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { client } from "../support/api.ts";
import { follow, inspect, openBrowser, PHONE, press, see } from "../support/browser.ts";
import { embedded, empanelJson, type Served, serve, TOKEN } from "../support/cli.ts";
import { CLINIC, rosterFlags } from "../support/roster.ts";

describe.skipIf(!inject("chromium"))("the patient's page", () => {
  let server: Served;
  let api: ReturnType<typeof client>;
  let browser: Awaited<ReturnType<typeof openBrowser>>;
  let links: Record<string, string>;
  async function open(patientId, options = {}) {
    const page = await browser.newPage({ ...PHONE, ...options });
    await page.goto(links[patientId]);
    return page;
  }

  beforeAll(async () => {
    [server, browser] = await Promise.all([serve(embedded()), openBrowser()]);
    api = client(server.url);
    const clinic = { ...CLINIC, departureDate: "2099-03-31", languages: ["ar", "zh"] };
    await empanelJson(
      [
        "campaign",
        "create",
        "c",
        ...rosterFlags({ clinic }),
        "--keep-contacts",
        "--live-menus",
        "--deadline",
        "2099-03-01T22:00:00Z",
      ],
      { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN },
    );
    links = Object.fromEntries((await api.get("/c/invitations")).items.map(({ patientId, link }) => [patientId, link]));
  });
  afterAll(async () => {
    await browser?.close();
    await server?.stop();
  });

  it("takes a mother's one choice for three", async () => {
    const page = await open("007");
    await inspect(page, "patient-family");
    await follow(page, "Choose Dr. Ana Alvarez");
    await inspect(page, "patient-confirm");
    await press(page, "Yes, confirm");
    await see(page, "You are all set");
    await inspect(page, "patient-matched");
    expect(await page.getByRole("link", { name: "508-555-0101" }).getAttribute("href")).toBe("tel:5085550101");
  });

  it("gives the last place to one who uses only a keyboard, and tells the other in Spanish", async () => {
    const [first, second] = [await open("008", { javaScriptEnabled: false }), await open("011")];
    await follow(second, "Elegir Dr. Ana Alvarez");
    await see(second, "Sí, confirmar");
    for (const name of ["Choose Dr. Ana Alvarez", "Yes, confirm"]) {
      await see(first, name);
      do await first.keyboard.press("Tab");
      while (!(await first.locator(":focus").textContent()).includes(name));
      await first.keyboard.press("Enter");
      await first.getByRole("heading", { name: "Choose your new provider" }).waitFor({ state: "detached" });
    }
    await see(first, "You are all set");
    await press(second, "Sí, confirmar");
    await see(second, "ya no tiene cupo");
    await inspect(second, "patient-too-late");
    await press(second, "Ninguno de estos");
    await inspect(second, "patient-none");
    await press(second, "Sí, ninguno de estos");
    await see(second, "Si cambia de opinión");
    await inspect(second, "patient-nothing-left");
    await api.call("DELETE", "/c/patients/008/match");
    await first.reload();
    await see(first, "Your earlier match has ended");
  });

  it("uses a machine translation only where staff turned it on, and runs Arabic from the right", async () => {
    expect(await (await open("012", { locale: "vi" })).locator("html").getAttribute("lang")).toBe("en");
    const page = await open("013");
    expect(await page.locator("html").getAttribute("dir")).toBe("rtl");
    await inspect(page, "patient-arabic");
    await follow(page, "中文");
    await see(page, "本内容由机器翻译");
    await inspect(page, "patient-chinese");
    await follow(page, "English");
    await follow(page, "I have found care elsewhere");
    await inspect(page, "patient-elsewhere");
    await press(page, "Yes, I have found care elsewhere");
    await inspect(page, "patient-withdrawn");
    await page.goto(`${links["013"]}x`);
    await inspect(page, "patient-bad-link");
    expect(browser.complaints).toEqual([]);
  });
});
