/** A practice manager takes a retiring doctor's 600 patients from two workbooks to the end, in the browser alone. */
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import type { Page } from "playwright-core";
import { readSheet } from "read-excel-file/node";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { onBothBackends } from "../support/backends.ts";
import { download, follow, inspect, openBrowser, PHONE, popUp, press, see } from "../support/browser.ts";
import { empanelJson, type Served, serve, TOKEN } from "../support/cli.ts";
import { linkIn, startMailServer } from "../support/mail.ts";
import { lastYear, providers, secondPanel, thisYear } from "./riverbend.ts";

/** Flags, variables and terms of art. */
const JARGON =
  /--[a-z]|EMPANEL_|hindsight|\b(ledger|policy|scoring file|match rate|match quality|pairs?|stage "|undefined|NaN)\b/i;

onBothBackends("a clinic's story", (fresh, isKafka) => {
  describe.skipIf(!inject("chromium"))("in Chromium", () => {
    let env: ReturnType<typeof fresh>;
    let server: Served;
    let browser: Awaited<ReturnType<typeof openBrowser>>;
    let page: Page;
    let mail: Awaited<ReturnType<typeof startMailServer>>;
    const mailsTo = (name: string) => mail.mails.filter(({ address }) => address === `${name}@example.org`);

    /** The pages are the same on both backends, so they are looked at on one. */
    async function look(name: string) {
      if (isKafka) return;
      await inspect(page, name);
      expect(await page.locator("main").innerText(), name).not.toMatch(JARGON);
    }

    const tab = (name: string) =>
      page.getByRole("navigation", { name: "Campaign" }).getByRole("link", { name }).click();

    async function chooseFiles(patients) {
      await page.setInputFiles("[name=patients]", await patients);
      await page.setInputFiles("[name=providers]", await providers());
      await press(page, "Next");
      await see(page, "For example");
    }

    async function find(terms: string, name: string) {
      await tab("Patients");
      await page.getByLabel("Name, birth date, phone or id").fill(terms);
      await press(page, "Find a patient");
      await page.waitForURL(/\/found\?/);
      await follow(page, name);
      await page.getByRole("heading", { name }).waitFor();
    }

    /** Picks the first provider of a list, and gives their name. */
    async function pick(list: string, button: string) {
      const option = page.getByRole("group", { name: list }).locator("label:has(:enabled)").first();
      const [name] = (await option.innerText()).split("\n");
      await option.check();
      await press(page, button);
      await see(page, `with ${name}`);
      return name;
    }

    /** Sends one kind of message, and waits until none is on the way. */
    async function send(kind: string) {
      await tab("Messages");
      await press(page, `Send ${kind} to`);
      await see(page, "are being sent");
      await page
        .getByRole("region", { name: new RegExp(`^${kind}$`, "i") })
        .getByText(/^Patients: \d+ sent/)
        .waitFor();
    }

    beforeAll(async () => {
      env = { ...fresh(), EMPANEL_DIRECTORY_KEY: randomBytes(32).toString("base64") };
      mail = await startMailServer((address) => (address.startsWith("bounce") ? 550 : undefined));
      [server, browser] = await Promise.all([serve({ ...env, ...mail.env }), openBrowser()]);
      page = await browser.newPage({ timezoneId: "America/New_York" });
      await page.goto(server.url);
      await page.getByLabel(/token/i).fill(TOKEN);
      await press(page, "Sign in");
    });
    afterAll(async () => {
      await browser?.close();
      await server?.stop();
      await mail?.close();
    });

    it("1. picks the column of places, which was not read", async () => {
      await see(page, "Is a doctor leaving?");
      await look("empty");
      await follow(page, "New campaign");
      await page.getByLabel("Campaign name").fill("Dr. Park's patients <spring>");
      await look("setup-files");
      await chooseFiles(lastYear());
      const list = page.getByLabel("Can Take of the providers is read as");
      expect(await list.locator("option:checked").innerText()).toBe("Not read");
      await look("setup-columns");
      await list.selectOption({ label: "Places for new patients" });
      await press(page, "Next");
      await see(page, "540 of 540 patients can be placed");
    });

    it("2. sees whom a greatest distance leaves with nobody, and loosens it", async () => {
      await page.getByLabel("Greatest distance").fill("3");
      await see(page, /\d+ would have nobody/);
      await look("setup-rules");
      await page.getByLabel("Greatest distance").fill("25");
      await see(page, "540 of 540 patients can be placed");
      await press(page, "Next");
    });

    it("3. discards a draft of last year's file", async () => {
      await page.getByLabel("Clinic's name").fill("Riverbend Family Health");
      await page.getByLabel("Number to call for help").fill("508-555-0100");
      await press(page, "See the preview");
      await see(page, "All 540 patients can be placed");
      await press(page, "Discard the draft");
      await see(page, "The draft is discarded.");
    });

    it("4. finds her choices remembered, writes the message, and publishes over a warning", async () => {
      await follow(page, "New campaign");
      await page.getByLabel("Campaign name").fill("Dr. Park's patients");
      await chooseFiles(thisYear());
      await see(page, "Your choices for the last files with these columns are used again.");
      await see(page, "Insurance plans that no provider lists");
      await press(page, "Next");
      await see(page, "599 of 600 patients can be placed");
      await press(page, "Next");
      await see(page, "Write to the patients");
      expect(await page.getByLabel("Clinic's name").inputValue()).toBe("Riverbend Family Health");
      await page
        .getByLabel("Your message")
        .fill("Dr. Park is retiring after 31 years. We will help you find a new doctor.");
      await page
        .getByLabel(/^Deadline/)
        .fill(`${new Date(Date.now() + 30 * 86_400_000).toISOString().slice(0, 10)}T17:00`);
      await look("setup-message");
      await press(page, "See the preview");
      await see(page, "No patient can see anything yet.");
      await look("draft");
      expect(await popUp(page, "See a patient's page")).toMatch(/Riverbend Family Health.*Dr. Park.*31 years/s);
      expect(await popUp(page, "See a patient's letter")).toMatch(/Dolores Núñez\s+8 Elm St.*31 years/s);
      await press(page, /^Publish$/);
      expect(await page.getByLabel("I have read").evaluate((box) => box.validity.valueMissing)).toBe(true);
      await page.getByLabel("I have read").check();
      await press(page, /^Publish$/);
      await see(page, "600 of 600 patients still without a provider");
    });

    it("5. mails those who have an address, and prints letters for the rest", async () => {
      await follow(page, "Go to the invitations");
      await follow(page, "Change the wording");
      await page.getByLabel("Subject").first().fill("{name}, a note from {clinic}");
      await press(page, "Save the wording");
      await see(page, "Alex, a note from Riverbend Family Health");
      await look("wording");
      await page.getByLabel("Your email address").fill("manager@example.org");
      await press(page, "Send the test");
      await see(page, "The test message is sent.");
      await send("invitations");
      expect(mailsTo("maya")).toMatchObject([{ subject: "Maya, a note from Riverbend Family Health" }]);
      await see(page, "bounce@example.org");
      await look("messages");
      const letters = await popUp(page, /^Print \d+ letters/);
      expect(letters).toMatch(/Dolores Núñez.*Cal Upshaw|Dolores Núñez.*Bo Vickery/s);
      expect(letters).not.toContain("Walt Yarborough");
      await press(page, "Mark them as mailed");
      await see(page, /\d+ letters marked as mailed/);
    });

    it("5. corrects a mobile number, and removes a wrong postal address", async () => {
      await find("Vickery", "Bo Vickery");
      await page.getByText("Correct their contact details").click();
      await page.getByLabel("Mobile number").fill("508-555-0199");
      await page.getByLabel("Postal address").fill("");
      await press(page, "Save the details");
      await see(page, "Saved.");
      expect(await page.getByLabel("Mobile number").inputValue()).toBe("508-555-0199");
    });

    it("6. finds a caller by a misheard name and her birth date, and records her choice", async () => {
      await find("delores nunez 3/14/1951", "Dolores Núñez");
      await see(page, "Mar 14, 1951");
      await look("patient");
      expect(await pick("On their menu", "Record the choice")).toMatch(/Alvarez|Duarte/);
    });

    it("7. gives a mother and two children one doctor in one step", async () => {
      await find("508-555-0112", "Maya Whitlock");
      await page.getByLabel(/^Theo Whitlock/).click();
      await see(page, "One provider for 2 of the household");
      await page.getByLabel(/^June Whitlock/).click();
      await see(page, "One provider for 3 of the household");
      await look("family");
      const doctor = await pick("Best for all of them", "Record for all 3");
      await tab("Providers");
      await look("providers");
      await follow(page, doctor);
      for (const name of ["Maya", "Theo", "June"]) await see(page, `${name} Whitlock`);
      await look("provider");
    });

    it("8 and 9. takes a doctor who is not on the menu, and corrects that in one step", async () => {
      await find("Yarborough", "Walt Yarborough");
      const wrong = await pick("Other providers with room", "Record the choice");
      expect(await pick("Other providers with room", "Move the patient")).not.toBe(wrong);
      expect(await page.getByRole("region", { name: "History" }).innerText()).not.toContain("Lost the place");
    });

    it("10. sees whom to call, and records a call", async () => {
      await tab("Overview");
      await see(page, "595 of 600 patients still without a provider");
      await look("overview");
      await follow(page, "See whom to call");
      const row = (name: string) => page.getByRole("row").filter({ hasText: name }).innerText();
      expect(await row("Cal Upshaw")).toContain("Nobody can take them");
      expect(await row("Bo Vickery")).toContain("Their message did not arrive");
      await follow(page, "Vera Zielinski");
      await press(page, "Left a message");
      await see(page, "The call is recorded.");
      await tab("Calls");
      expect(await row("Vera Zielinski")).toMatch(/508-555-0114.*High priority.*Left a message/s);
      await look("calls");
    });

    it("11. reminds only those who have not answered", async () => {
      await send("reminders");
      expect(["maya", "walt", "vera"].map((name) => mailsTo(name).length)).toEqual([1, 1, 2]);
    });

    it("12. adds a second doctor's patients to the same places, with a later deadline", async () => {
      await tab("Manage");
      await look("manage");
      await follow(page, "Add their patients");
      await page.getByLabel("Name of the cohort").fill("Dr. Lee's patients");
      await chooseFiles(secondPanel());
      await press(page, "Next");
      await see(page, "New patients");
      await press(page, "Next");
      await see(page, "What these patients are told");
      await page
        .getByLabel(/^Deadline/)
        .fill(`${new Date(Date.now() + 45 * 86_400_000).toISOString().slice(0, 10)}T17:00`);
      await press(page, "See the preview");
      await see(page, "100 patients would join. 3 patients of the campaign would have nobody.");
      await look("cohort");
      await page.getByLabel("I have read").check();
      await press(page, "Publish the cohort");
      await see(page, "695 of 700 patients still without a provider");
    });

    it("13. previews placing the rest, adds two places, and confirms", async () => {
      await tab("Manage");
      await press(page, "End it now");
      await see(page, "Patients of Dr. Park: the deadline has passed");
      await page.setViewportSize({ width: 768, height: 1024 });
      await look("overview-on-a-tablet");
      await page.setViewportSize({ width: 1280, height: 720 });
      await tab("Manage");
      await follow(page, "Preview placing the rest");
      await see(page, "692 patients would be placed. 3 would be left.");
      await see(page, "Cal Upshaw");
      await look("place-rest");
      await press(page, /^Add 2 places with/);
      await see(page, "694 patients would be placed. 1 would be left.");
      await press(page, "Place 694 patients");
      await see(page, "1 of 700 patients still without a provider");
    });

    it("14. tells the patients, and gets each doctor's list and the record system's file", async () => {
      await see(page, "Tell patients who their provider is");
      await send("results");
      const unreachable = page.getByRole("row").filter({ hasText: "No postal address" });
      expect(await unreachable.innerText()).toMatch(/Bo Vickery.*508-555-0199/s);
      await look("unreachable");
      expect(mailsTo("vera").at(-1).text).toMatch(/Your new provider is .+ To book a visit, call 508-555-010\d/);
      await tab("Results");
      await look("results");
      const workbook = await download(page, "Download the workbook");
      expect(await readSheet(readFileSync(workbook), "Placed")).toHaveLength(1 + 699);
      expect((await readSheet(readFileSync(workbook), "Unplaced")).flat()).toContain("Cal Upshaw");
      expect(await readSheet(readFileSync(await download(page, "the list of Dr. Lena Greene")))).toHaveLength(1 + 60);
      await page.getByLabel("System of the patients' ids").fill("urn:oid:1.2.3");
      await page.getByLabel("System of the providers' ids").fill("http://hl7.org/fhir/sid/us-npi");
      const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Download the FHIR file")]);
      const bundles = Object.values(unzipSync(readFileSync(await file.path())));
      expect(bundles.map((bytes) => JSON.parse(strFromU8(bytes)).entry.length)).toEqual([500, 199]);
    });

    it("15. lets a patient switch, closes after a look at who is left, and erases", async () => {
      await tab("Providers");
      for (const name of ["Dr. Ana Alvarez", "Dr. Tom Brennan"]) {
        await page.getByLabel(`Places of ${name}`).fill("120");
        await press(page, `Save ${name}`);
        await page.getByRole("row").filter({ hasText: name }).getByText("of 120").waitFor();
      }
      const [phone, told] = [await browser.newPage(PHONE), mailsTo("vera").length];
      await phone.goto(linkIn(mailsTo("vera").at(-1)));
      await follow(phone, "Choose a different provider");
      await follow(phone, /^Choose/);
      await press(phone, "Yes, confirm");
      await see(phone, "Your new provider is:");
      await expect.poll(() => mailsTo("vera").length, { message: "she is told unasked" }).toBe(told + 1);

      await tab("Analysis");
      await see(page, "By insurance");
      if (!isKafka) await inspect(page, "analysis");
      await tab("Manage");
      await follow(page, "Preview closing");
      await see(page, "Cal Upshaw");
      await look("close");
      await press(page, "Close the campaign");
      await see(page, "1 of 700 patients left without a provider");
      await look("closed");
      await follow(page, "Empanel");
      await see(page, "699 of 700");
      await look("campaigns");
      expect(await empanelJson(["verify"], env)).toMatchObject({ ok: true, campaigns: 1, erased: 1 });

      await follow(page, "Dr. Park's patients");
      await tab("Manage");
      await page.getByLabel("I understand").check();
      await press(page, "Erase the campaign");
      await see(page, "The campaign is erased.");
      await look("erased");
      await phone.goto(linkIn(mailsTo("vera").at(-1)));
      await see(phone, "This link does not work");
      expect(browser.complaints).toEqual([]);
    });
  });
});
