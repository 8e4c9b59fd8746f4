/** What the clinic's story does not meet: bad files, templates, changed drafts, updated lists and exceptions. */
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { download, follow, inspect, openBrowser, PHONE, press, see } from "../support/browser.ts";
import { embedded, type Served, serve, TOKEN } from "../support/cli.ts";

const csv = (name: string, text: string) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
const PROVIDERS = csv(
  "providers.csv",
  "id,name,capacity,specialty,plans\nD1,Dr. One,3,family medicine,Aetna\nD2,Dr. Two,2,pediatrics,Aetna\n",
);
const PATIENTS =
  "mrn,first,last,age,insurance,status\n1,Ann,<b>Bold</b>,40,Aetna,active\n2,Bob,Reed,70,Star Plan,active\n3,Cy,Reed,9,Aetna,ZQ\n";

describe.skipIf(!inject("chromium"))("the dashboard", () => {
  let server: Served;
  let browser: Awaited<ReturnType<typeof openBrowser>>;
  let page: Page;

  async function signIn(options = {}) {
    const one = await browser.newPage(options);
    await one.goto(server.url);
    await one.getByLabel(/token/i).fill(TOKEN);
    await press(one, "Sign in");
    await follow(one, "New campaign");
    await one.getByLabel("Campaign name").fill("Spring");
    return one;
  }

  async function chooseFiles(patients, providers = PROVIDERS, on = page) {
    await on.setInputFiles("[name=patients]", patients);
    await on.setInputFiles("[name=providers]", providers);
  }

  async function next(title: string) {
    await press(page, "Next");
    await see(page, title);
  }

  beforeAll(async () => {
    [server, browser] = await Promise.all([serve(embedded()), openBrowser()]);
    page = await signIn();
  });
  afterAll(async () => {
    await browser?.close();
    await server?.stop();
  });

  it("reads every column of its own templates", async () => {
    const template = async (name: string) => ({
      name: `${name}.xlsx`,
      mimeType: "",
      buffer: readFileSync(await download(page, name)),
    });
    await chooseFiles(await template("patients"), await template("providers"));
    await next("For example");
    expect(await page.locator(".unread").allInnerTexts()).toEqual([]);
    await next("2 of 2 patients can be placed");
    for (const _ of ["rules", "columns"]) await press(page, "Back");
  });

  it("names the file, row and cause of a bad value, and goes no further", async () => {
    await chooseFiles(csv("list.csv", PATIENTS), csv("providers.csv", "provider_id,capacity\nD1,many\n"));
    await next("providers.csv, row 2, column capacity");
    await inspect(page, "setup-problems");
    await next("Check the columns");
    await press(page, "Back");
  });

  it("lets an unknown status and plan be mapped, and keeps the files when the last step fails", async () => {
    await chooseFiles(csv("list.csv", PATIENTS));
    await next("Statuses that were not understood");
    await page.getByLabel("ZQ means").selectOption({ label: "Is a patient here" });
    await page.locator("[aria-busy=true]").waitFor({ state: "detached" });
    await page.getByLabel("Star Plan means").selectOption({ label: "The same as Aetna" });
    await inspect(page, "setup-values");
    await next("3 of 3 patients can be placed");
    await next("Write to the patients");
    await page.getByLabel("Clinic's name").fill("Hill Clinic");
    await page.getByLabel("Number to call").fill("555-0100");
    await page.getByLabel(/^Deadline/).fill("2001-01-01T09:00");
    await press(page, "See the preview");
    await see(page, /deadline .* has passed/i);
    await page.getByLabel(/^Deadline/).fill("2099-01-01T09:00");
    await press(page, "See the preview");
    await see(page, "All 3 patients can be placed");
  });

  it("replaces a draft by a changed one, which starts as the first was left", async () => {
    await follow(page, "Change the draft");
    await see(page, "choose them again");
    await chooseFiles(csv("list.csv", `${PATIENTS}4,Di,Moss,50,Aetna,active\n`));
    await next("are used again");
    await next("4 of 4 patients can be placed");
    await next("Write to the patients");
    expect(await page.getByLabel(/^Deadline/).inputValue()).toBe("2099-01-01T09:00");
    await press(page, "See the preview");
    await see(page, "All 4 patients can be placed");
    expect(await page.locator("main").innerText()).not.toContain("running campaign");
    await see(page, "May patients choose any provider in the file?");
    await inspect(page, "doubt");
    await press(page, /^Publish$/);
    const answer = page.getByLabel("Yes, none of them is leaving");
    expect(await answer.evaluate((box) => box.validity.valueMissing)).toBe(true);
    await answer.check();
    for (const box of await page.getByLabel("I have read").all()) await box.check();
    await press(page, /^Publish$/);
    await see(page, "4 of 4 patients still without a provider");
  });

  it("records an exception, undoes a withdrawal, and asks before a cut releases anyone", async () => {
    await follow(page, "Patients");
    await follow(page, "Ann <b>Bold</b>");
    await page.getByText("They need no provider").click();
    await press(page, "Withdraw the patient");
    await press(page, "Undo the withdrawal");
    await see(page, "Was brought back");
    await page.getByText("Make an exception").click();
    await press(page, "Place as an exception");
    await see(page, "Was placed with Dr. Two, as an exception to a rule");
    await follow(page, "Providers");
    await page.getByLabel("Places of Dr. Two").fill("0");
    await press(page, "Save Dr. Two");
    await see(page, "1 patient would lose their place with Dr. Two");
    await inspect(page, "confirm-release");
    await press(page, "Release 1 patient");
    await see(page, "1 patient lost their place");
    await inspect(page, "patients");
  });

  it("shows by name what an updated list changes, before it does", async () => {
    await follow(page, "Manage");
    await follow(page, "Update the list");
    await see(page, "You see what would change");
    await chooseFiles(
      csv("today.csv", `${PATIENTS.replace("Star Plan,active", "Star Plan,deceased")}5,Ed,New,30,Aetna,active\n`),
    );
    await next("For example");
    await next("Have died, and will be withdrawn");
    await see(page, "Bob Reed");
    await inspect(page, "roster-changes");
    for (const box of await page.getByLabel("I have read").all()) await box.check();
    await press(page, "Apply the changes");
    await see(page, "The changes are applied");
    expect(await page.getByRole("row").filter({ hasText: "Bob Reed" }).innerText()).toContain("Withdrawn");
    await page.setViewportSize(PHONE.viewport);
    await follow(page, "Overview");
    await inspect(page, "overview-on-a-phone");
    await page.goto(`${server.url}/campaigns/none`);
    await inspect(page, "error");
  });

  it("makes a draft with no script", async () => {
    const plain = await signIn({ javaScriptEnabled: false });
    await chooseFiles(csv("list.csv", PATIENTS), PROVIDERS, plain);
    await press(plain, "See the preview");
    await plain.waitForURL(/\/campaigns\/spring-/);
    expect(browser.complaints).toEqual([]);
  });
});
