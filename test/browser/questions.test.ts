/** A manager says what the columns mean that could not be read. */
import { afterAll, describe, expect, inject, it } from "vitest";
import { client } from "../support/api.ts";
import { follow, inspect, openBrowser, press, see } from "../support/browser.ts";
import { embedded, killAll, serve, TOKEN } from "../support/cli.ts";

const csv = (name: string, lines: string[]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(lines.join("\n")) });
const FILES = {
  patients: csv("patients.csv", [
    "MRN,Name,Zip,Email,PCP,Gone <since>,Reach By,Portal",
    "1,Ann Arlow,01602,ann@example.org,D3,,Email,Y",
    "2,Ben Brisk,01602,ben@example.org,D3,2025-03-04,Email,N",
    "3,Cal Crowe,,cal@example.org,D3,,Do Not Contact,N",
  ]),
  providers: csv("providers.csv", [
    "provider_id,name,zip,capacity,License",
    "D1,Ada Quill,01602,9,Active",
    "D2,Bo Fenwick,01602,9,Revoked",
    "D3,Cy Marsh,01602,9,Active",
  ]),
};

afterAll(killAll);

describe.skipIf(!inject("chromium"))("columns that could not be read", () => {
  it("are answered in the columns step, and the answers are offered for the next file", async () => {
    const [server, browser] = await Promise.all([serve(embedded()), openBrowser()]);
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.getByLabel(/token/i).fill(TOKEN);
    await press(page, "Sign in");
    async function chooseFiles() {
      await page.goto(server.url);
      await follow(page, "New campaign");
      await page.getByLabel("Campaign name").fill("Spring");
      for (const [name, file] of Object.entries(FILES)) await page.setInputFiles(`[name=${name}]`, file);
      await press(page, "Next");
      await see(page, "What does “Reach By” say about the patients?");
    }
    await chooseFiles();
    await inspect(page, "setup-questions");
    for (const [list, label] of [
      ["(past date) under Gone <since> means", "They have left"],
      ["Do Not Contact under Reach By means", "Do not contact them"],
      ["Revoked under License means", "Do not offer them"],
    ]) {
      await page.getByLabel(list).selectOption({ label });
      await page.locator("[aria-busy=true]").waitFor({ state: "detached" });
    }
    await inspect(page, "setup-answers");
    await press(page, "Next");
    await see(page, "2 of 2 patients can be placed");
    await inspect(page, "setup-answered-rules");
    await press(page, "Next");
    await page.getByLabel("Clinic's name").fill("Riverbend Family Health");
    await page.getByLabel("Number to call for help").fill("508-555-0100");
    await press(page, "See the preview");
    await see(page, "Can these columns be left out?");
    await inspect(page, "draft-unread-column");

    const api = client(server.url);
    const [{ id }] = (await api.get("")).items;
    const { warnings } = await api.get(`/${id}`);
    expect(warnings.find(({ columns }) => columns).columns).toMatchObject([{ header: "Portal" }]);
    expect((await api.get(`/${id}/patients/3/contact`)).optOut).toContain("email");
    await chooseFiles();
    expect(await page.getByLabel("Revoked under License means").locator("option:checked").innerText()).toBe(
      "Do not offer them",
    );
    await browser.close();
    await server.stop();
  });
});
