/** A coordinator and some patients, from two spreadsheets to the final list, in a real browser. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { EXAMPLE, embedded, type Served, serve, TOKEN } from "../support/cli.ts";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
const PHONE = { viewport: { width: 320, height: 640 } };

describe.skipIf(!inject("chromium"))("the whole journey", () => {
  let server: Served;
  let browser: Browser;
  let staff: Page;
  let invitations: { patient_id: string; link: string; menu: string }[];
  const complaints: string[] = [];

  async function newPage(options = {}): Promise<Page> {
    const page = await (await browser.newContext(options)).newPage();
    page.setDefaultTimeout(90_000);
    page.on("dialog", (dialog) => dialog.accept());
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && complaints.push(message.text()));
    page.on(
      "request",
      (request) =>
        !request.url().startsWith(server.url) && !request.url().startsWith("data:") && complaints.push(request.url()),
    );
    return page;
  }

  /** With EMPANEL_TEST_SCREENSHOTS it also saves a picture into that folder. */
  async function inspect(page: Page, name: string): Promise<void> {
    await page.waitForLoadState();
    const folder = process.env.EMPANEL_TEST_SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true, caret: "initial" });
    await page.evaluate(AXE);
    const { violations } = await page.evaluate(
      (tags) => globalThis.axe.run({ runOnly: tags, preload: false }),
      WCAG_22_AA,
    );
    expect(violations.map(({ id, nodes }) => `${name}: ${id}: ${nodes[0].html}`)).toEqual([]);
    expect(
      await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
      `${name} fits its width`,
    ).toBe(true);
  }

  const press = (page: Page, name: string | RegExp) => page.getByRole("button", { name }).first().click();
  const follow = (page: Page, name: string | RegExp) => page.getByRole("link", { name }).first().click();
  const see = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();

  async function download(name: string) {
    const [file] = await Promise.all([staff.waitForEvent("download"), follow(staff, name)]);
    return parse(readFileSync(await file.path()), { columns: true, bom: true });
  }

  async function setCapacity(name: string, places: number): Promise<void> {
    await follow(staff, "Providers");
    await staff.getByLabel(`Capacity of ${name}`).fill(`${places}`);
    await press(staff, `Save ${name}`);
  }

  beforeAll(async () => {
    server = await serve(embedded());
    browser = await chromium.launch({ executablePath: inject("chromium"), args: ["--disable-background-networking"] });
    staff = await newPage({ timezoneId: "America/Chicago" });
  });
  afterAll(async () => {
    await browser?.close();
    await server?.stop();
  });

  it("signs in, is told what is wrong with a file, and plans a draft", async () => {
    await staff.goto(server.url);
    await inspect(staff, "login");
    await staff.getByLabel("Admin token").fill(TOKEN);
    await press(staff, "Sign in");
    await follow(staff, "New campaign");
    await staff.getByLabel("Campaign name").fill("Dr. Park's panel <2027>");
    const bad = {
      name: "providers.csv",
      mimeType: "text/csv",
      buffer: Buffer.from("provider_id,capacity,zip\nD1,many,01602\n"),
    };
    await staff.setInputFiles("[name=patients]", EXAMPLE.patients);
    await staff.setInputFiles("[name=providers]", bad);
    await press(staff, "Create and plan");
    await see(staff, /providers\.csv, row 2, column capacity/);
    await inspect(staff, "upload-error");

    await staff.setInputFiles("[name=patients]", EXAMPLE.patients);
    await staff.setInputFiles("[name=providers]", EXAMPLE.providers);
    await staff.getByLabel("Deadline").fill("2099-03-01T17:00");
    await press(staff, "Create and plan");
    await see(staff, "The menus are ready to publish");
    await inspect(staff, "draft");
    await press(staff, "Publish the menus");
    await see(staff, "Download the invitations");
    expect(await staff.locator("time").getAttribute("datetime")).toBe("2099-03-01T23:00:00.000Z");
    invitations = await download("Invitations");
    expect(invitations[0].menu).toMatch(/^Dr\. \w+ \((nearby|[\d.]+ miles?)/);
  });

  it("lets a patient choose by keyboard with no JavaScript, and shows it live", async () => {
    const phone = await newPage({ ...PHONE, javaScriptEnabled: false });
    await phone.goto(invitations.shift().link);
    for (const next of [/^Make Dr\. \w+ your provider\?$/, "You are all set"]) {
      for (const key of ["Tab", "Tab", "Enter"]) await phone.keyboard.press(key);
      await phone.getByRole("heading", { name: next }).waitFor();
    }
    await see(staff, "1 of 240 patients");
  });

  it("gives the last place to one of two patients, and shows the other what is left, in Spanish", async () => {
    const taken = await staff.getByRole("region", { name: "Providers' fill" }).getByRole("cell").first().innerText();
    const name = invitations.find(({ menu }) => menu.includes(";") && !menu.includes(taken)).menu.split(" (")[0];
    const rivals = invitations.filter(({ menu }) => menu.includes(name)).slice(0, 2);
    invitations = invitations.filter((invitation) => !rivals.includes(invitation));
    await setCapacity(name, 1);
    await see(staff, "Saved.");
    await inspect(staff, "providers");
    const [first, second] = [await newPage(PHONE), await newPage({ ...PHONE, locale: "es-MX" })];
    await first.goto(rivals[0].link);
    await inspect(first, "patient-menu");
    await follow(first, `Choose ${name}`);
    await see(first, "Yes, confirm");
    await inspect(first, "patient-confirm");
    await second.goto(rivals[1].link);
    await follow(second, `Elegir ${name}`);
    await see(second, "Sí, confirmar");
    await press(first, "Yes, confirm");
    await see(first, "You are all set");
    await inspect(first, "patient-matched");
    await press(second, "Sí, confirmar");
    await see(second, "ya no tiene cupo");
    await inspect(second, "patient-too-late");
    expect(await second.getByRole("link", { name: `Elegir ${name}` }).count()).toBe(0);
    await press(second, "Ninguno de estos");
    await see(second, "Aún puede cambiar de opinión");

    await setCapacity(name, 0);
    await see(staff, `1 patient would lose their place with ${name}`);
    await inspect(staff, "confirm-release");
    await press(staff, "Release 1 patient");
    await see(staff, "1 lost their place");
    await inspect(staff, "patients");
    await first.reload();
    await see(first, "Your earlier match has ended");
    await first.goto(`${rivals[0].link}x`);
    await inspect(first, "patient-bad-link");
  });

  it("takes a response by phone, adds a patient, and closes with the final list", async () => {
    const caller = invitations[0].patient_id;
    await follow(staff, "Patients");
    await staff.getByLabel("Patient's id").fill(caller);
    await press(staff, "Find");
    await follow(staff, caller);
    await see(staff, "taken by phone");
    await inspect(staff, "one-patient");
    await staff.locator("[name=choice]:enabled").first().check();
    await press(staff, "Record the response");
    await see(staff, "and got the place");

    await follow(staff, "Manage");
    await see(staff, "Add patients");
    await inspect(staff, "manage");
    const buffer = Buffer.from("patient_id,age,zip\nP001,56,01607\nP999,40,01602\n");
    await staff.setInputFiles("[name=patients]", { name: "more.csv", mimeType: "text/csv", buffer });
    await staff.setInputFiles("[name=providers]", EXAMPLE.providers);
    await press(staff, "Add the patients");
    await see(staff, "1 added");
    await follow(staff, "Manage");
    await staff.getByLabel("Assign those who never answered").check();
    await press(staff, "Close the campaign");
    await see(staff, /^Closed$/);
    await inspect(staff, "closed");
    const statuses = (await download("Assignments")).map(({ status }) => status);
    expect([statuses.length, statuses.filter((status) => status === "matched").length]).toEqual([241, 2]);
    expect(statuses).toContain("assigned");
    await staff.setViewportSize(PHONE.viewport);
    await inspect(staff, "closed-on-a-phone");
    await staff.setViewportSize({ width: 1280, height: 720 });
    await follow(staff, "Empanel");
    await see(staff, "2 of 241 patients matched");
    await inspect(staff, "campaigns");
    expect(complaints).toEqual([]);
  });
});
