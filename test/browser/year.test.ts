/** An empanelment lead in the clinic that `demo --year` has played. */
import { once } from "node:events";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { follow, inspect, openBrowser, PHONE, popUp, press, see } from "../support/browser.ts";
import { EMPANEL, launch, type Running } from "../support/cli.ts";

const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

describe.skipIf(!inject("chromium"))("a year of panels", () => {
  let demo: Running;
  let browser: Awaited<ReturnType<typeof openBrowser>>;
  let page: Page;
  const rowOf = (name: string) =>
    page.getByRole("listitem").filter({ has: page.getByRole("heading", { name, exact: true }) });

  beforeAll(async () => {
    demo = launch([process.execPath, EMPANEL, "demo", "--year", "--dashboard"]);
    browser = await openBrowser();
    if (demo.output.stdout === "") await Promise.race([once(demo.child.stdout, "data"), demo.ended]);
    const [link] = /http\S+/.exec(demo.output.stdout) ?? expect.fail(demo.output.stderr);
    page = await browser.newPage();
    await page.goto(link);
  }, 180_000);
  afterAll(async () => {
    await browser?.close();
    demo.child.kill("SIGINT");
    expect((await demo.ended).status).toBe(0);
    expect(browser.complaints).toEqual([]);
  });

  it("opens on the panels, with a year of figures behind them", async () => {
    const shown = {
      "Dr. Alvarez": /24 over the limit/,
      "Dr. Huynh": /to come back.*On leave until/s,
      "Dr. Brennan": /Relief: \d+ of 30 moved/,
      "Dr. Novak": /of 100.*becomes 160 on .*, then 220/s,
    };
    for (const [name, words] of Object.entries(shown)) expect(await rowOf(name).innerText()).toMatch(words);
    await see(page, "1 provider who has left");
    await inspect(page, "panels");
    await follow(page, "Ease the panel");
    await press(page, "See the preview");
    await see(page, "until 24 have moved");
    await inspect(page, "occasion-preview");
    await follow(page, "Overview");
    await follow(page, "Figures by month");
    await see(page, /Left on/);
    expect(await page.getByRole("region", { name: "Results by month" }).getByRole("rowheader").count()).toBeGreaterThan(
      11,
    );
    await inspect(page, "year-figures");
  });

  it("names whom a relief would move, and counts one of them who says that they stay", async () => {
    await follow(page, "Relief for Dr. Brennan");
    const relief = page.url();
    const staying = async () => Number(await page.locator("dt:text('Said that they stay') + dd").innerText());
    const before = await staying();
    await follow(page, "Preview moving them");
    await page.getByRole("region", { name: "Who would move" }).getByRole("link").first().click();
    const desk = page.url();
    const phone = await browser.newPage(PHONE);
    await phone.goto(`${await page.getByLabel("Personal link").inputValue()}?lang=en`);
    await inspect(phone, "relief-phone");
    await press(phone, "Stay with Dr. Brennan");
    await see(phone, "You asked to stay");
    await page.goto(relief);
    expect(await staying()).toBe(before + 1);
    await page.goto(desk);
    await page.getByText("This was entered by mistake").click();
    await inspect(page, "stay-mistake");
    await press(page, "Take it back");
    await page.goto(relief);
    expect(await staying()).toBe(before);
  });

  it("takes a leave from the provider's row to the patients' return", async () => {
    await follow(page, "Overview");
    await follow(page, "Plan a leave : Dr. Novak");
    await page.getByLabel("First day away").fill(inDays(30));
    await page.getByLabel("Day of return").fill(inDays(20));
    await press(page, "See the preview");
    await see(page, "Day of return: the day of the return must come after");
    await inspect(page, "occasion-form");
    await page.getByLabel("Day of return").fill(inDays(120));
    await press(page, "See the preview");
    expect(await popUp(page, "See a patient's letter")).toContain("Dr. Novak");
    await press(page, /^Ask \d+ patients/);
    await see(page, "It has begun");
    await follow(page, "Preview placing the rest");
    await press(page, /^Place \d+ patients/);
    await see(page, /^(\d+) of \1 patients with cover/);
    await page.setViewportSize(PHONE.viewport);
    await inspect(page, "occasion-phone");
    const [back] = /\d+/.exec(await page.getByRole("button", { name: /^Bring/ }).innerText());
    await press(page, /^Bring \d+ patients back now/);
    await see(page, "The leave has ended");
    await follow(page, "Overview");
    expect(await rowOf("Dr. Novak").locator("strong").innerText()).toBe(`${back} of 100`);
    await inspect(page, "panels-phone");
  });
});
