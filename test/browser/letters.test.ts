/** Letters, as Chromium prints them. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { afterAll, expect, inject, it } from "vitest";
import { client } from "../support/api.ts";
import { openBrowser } from "../support/browser.ts";
import { embedded, empanelJson, killAll, newFolder, serve, TOKEN } from "../support/cli.ts";
import { visit } from "../support/patient-page.ts";
import { CLINIC, rosterFlags } from "../support/roster.ts";

const INCH = 96;
/** The window of a No. 10 envelope, from the corner of the sheet's printable area, in inches. */
const WINDOW = { left: 0.125, top: 1.54, right: 4.625, bottom: 2.67 };

afterAll(killAll);

it.skipIf(!inject("chromium"))("gives each household one sheet, whose address, code and typed link work", async () => {
  const [server, browser] = await Promise.all([serve(embedded()), openBrowser()]);
  const run = (...words) =>
    empanelJson(["campaign", ...words], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
  const clinic = {
    ...CLINIC,
    address: "1 Shore Road\nWorcester, MA 01609",
    departureDate: "2099-06-30",
    languages: ["vi", "ar"],
  };
  const flags = [
    "--keep-contacts",
    "--place-everyone",
    "--live-menus",
    "--deadline",
    "2099-06-01T17:00-04:00",
    "--effort",
    "0.01",
  ];
  await run("create", "c", ...rosterFlags({ clinic }), ...flags);
  const { file, letters } = await run("letters", "c", "--all", "--out", join(newFolder(), "letters.html"));
  expect(letters).toBe(5);

  const page = await browser.newPage({ deviceScaleFactor: 2 });
  await page.goto(`file://${file}`);
  const pdf = await page.pdf({ preferCSSPageSize: true });
  if (process.env.EMPANEL_TEST_SCREENSHOTS)
    writeFileSync(join(process.env.EMPANEL_TEST_SCREENSHOTS, "letters.pdf"), pdf);
  expect(pdf.toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(letters);
  await page.emulateMedia({ media: "print" });
  for (const letter of await page.getByRole("article").all()) {
    const [sheet, to] = [await letter.boundingBox(), await letter.locator("address").boundingBox()];
    const [left, top] = [(to.x - sheet.x) / INCH, (to.y - sheet.y) / INCH];
    expect(Math.min(left - WINDOW.left, WINDOW.right - left - to.width / INCH)).toBeGreaterThan(0);
    expect(Math.min(top - WINDOW.top, WINDOW.bottom - top - to.height / INCH)).toBeGreaterThan(0);
    const { data, width, height } = PNG.sync.read(await letter.getByRole("img").screenshot());
    const [scanned, typed] = [
      await visit(jsQR(data, width, height).data),
      await visit(await letter.locator(".link").innerText()),
    ];
    expect(typed.choices).toEqual(scanned.choices);
    for (const name of await letter.locator("li strong").allInnerTexts()) expect(scanned.text).toContain(name);
    expect(scanned.choices.length).toBeGreaterThan(1);
  }
  expect((await client(server.url).get("/c")).metrics.responses).toBe(0);
  await browser.close();
  await server.stop();
});
