/** Chromium, as a user of the pages. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { chromium, type Page } from "playwright-core";
import { expect, inject } from "vitest";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];

export const PHONE = { viewport: { width: 320, height: 640 } };

/** `complaints` gathers script errors, breaches of the content policy, and requests to anywhere but loopback. */
export async function openBrowser() {
  const browser = await chromium.launch({
    executablePath: inject("chromium"),
    args: ["--disable-background-networking"],
  });
  const complaints: string[] = [];
  async function newPage(options = {}): Promise<Page> {
    const page = await (await browser.newContext(options)).newPage();
    page.setDefaultTimeout(Number(process.env.EMPANEL_TEST_PATIENCE_MS ?? 90_000));
    page.on("dialog", (dialog) => dialog.accept());
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && complaints.push(message.text()));
    page.on(
      "request",
      (request) => !/^(http:\/\/127\.0\.0\.1:|data:|blob:)/.test(request.url()) && complaints.push(request.url()),
    );
    return page;
  }
  return { newPage, complaints, close: () => browser.close() };
}

/** Holds the page to WCAG and to its width. With EMPANEL_TEST_SCREENSHOTS it also saves a picture into that folder. */
export async function inspect(page: Page, name: string): Promise<void> {
  await page.waitForLoadState();
  await page.locator("[aria-busy=true]").waitFor({ state: "detached" });
  const folder = process.env.EMPANEL_TEST_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true, caret: "initial" });
  // A part that is replaced while axe reads it gives false findings.
  const pause = page.getByLabel("Pause live updates");
  const isLive = await pause.isVisible();
  if (isLive) await pause.check();
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(
    (tags) => globalThis.axe.run({ runOnly: tags, preload: false }),
    WCAG_22_AA,
  );
  if (isLive) await pause.uncheck();
  expect(violations.map(({ id, nodes }) => `${name}: ${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} fits its width`).toBe(
    true,
  );
}

export const press = (page: Page, name: string | RegExp) => page.getByRole("button", { name }).first().click();
export const follow = (page: Page, name: string | RegExp) => page.getByRole("link", { name }).first().click();
export const see = (page: Page, text: string | RegExp) =>
  page.getByText(text).filter({ visible: true }).first().waitFor();

/** The text of the page that a link opens in a new tab. */
export async function popUp(page: Page, name: string | RegExp): Promise<string> {
  const [opened] = await Promise.all([page.context().waitForEvent("page"), follow(page, name)]);
  await opened.waitForLoadState();
  return opened
    .locator("body")
    .innerText()
    .finally(() => opened.close());
}

/** The path of the file that a link gives. */
export async function download(page: Page, name: string | RegExp): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent("download"), follow(page, name)]);
  return file.path();
}
