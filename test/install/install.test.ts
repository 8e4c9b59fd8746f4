/** Installs the package as users do, outside the checkout. It needs the npm registry, so it runs only when asked. */
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { servers } from "../support/backends.ts";
import { distributed, embedded, launch, newFolder, ROOT, serve } from "../support/cli.ts";

async function succeed(command: string[], cwd: string): Promise<string> {
  const { status, stdout, stderr } = await launch(
    command,
    { NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS },
    cwd,
  ).ended;
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const SOURCES = {
  async "a tarball"(folder: string) {
    await succeed(["npm", "pack", "--pack-destination", folder], ROOT);
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(".tgz")),
    );
  },
  "a git URL": async () => `git+${pathToFileURL(ROOT)}`,
};

describe.skipIf(!process.env.EMPANEL_TEST_INSTALL).each(Object.keys(SOURCES))("installed from %s", (source) => {
  const folder = newFolder();
  const installed = join(folder, "node_modules/empanel");
  const bin = join(folder, "node_modules/.bin/empanel");

  beforeAll(async () => {
    writeFileSync(join(folder, "package.json"), '{"type":"module"}');
    await succeed(["npm", "install", "--no-audit", "--no-fund", await SOURCES[source](folder)], folder);
  }, 480_000);

  it("runs the demo, and plans with its threads", async () => {
    expect(JSON.parse(await succeed([bin, "demo", "--json"], folder)).matched).toBeGreaterThan(100);
    const rosters = ["patients", "providers"].flatMap((name) => [
      `--${name}`,
      join(installed, `examples/clinic/${name}.csv`),
    ]);
    expect(
      JSON.parse(await succeed([bin, "plan", ...rosters, "--json"], folder)).forecast.shareOfBound.mean,
    ).toBeGreaterThan(0.95);
  });

  it("serves its pages, and plans in a sandbox on Kafka", async () => {
    const server = await serve(servers ? distributed(servers) : embedded(), [], [bin]);
    const api = client(server.url);
    await api.create(clinic("c", 1, { A: 1 }));
    const [{ link }] = (await api.get("/c/invitations")).items;
    expect(await (await fetch(link)).text()).toContain("Choose your new provider");
    expect((await fetch(`${server.url}/assets/dashboard.css`)).status).toBe(200);
    expect(await server.stop()).toBe(0);
  });

  it("carries the patches of kafkajs", () => {
    const bundle = readdirSync(join(installed, "dist")).filter((name) => name.endsWith(".js"));
    const text = bundle.map((name) => readFileSync(join(installed, "dist", name), "utf8")).join("");
    expect(
      text.includes("!key || !isControlRecord") &&
        text.includes("!this.throttleCheckTimeoutId && this.pending.length > 0"),
    ).toBe(true);
  });

  it("gives a library whose examples run and whose types hold", async () => {
    copyFileSync(join(installed, "examples/library.mjs"), join(folder, "example.mjs"));
    expect(await succeed([process.execPath, "example.mjs"], folder)).toBe(
      "P1: D1, P2: D2, P3: D2\nplanned: match quality 0.70\nfavorites only: match rate 0.33\n",
    );
    const fromFiles = await succeed([process.execPath, "examples/replay.mjs"], installed);
    expect(fromFiles).toBe("240 menus, 0 warnings\nmatched, matched, cancelled\n");
    copyFileSync(join(installed, "examples/replay.mjs"), join(folder, "replay.ts"));
    const misuse =
      '// @ts-expect-error\nawait plan(clinic, { policy: "best" });\n// @ts-expect-error\nforecast.matchRate.toFixed();\n';
    writeFileSync(join(folder, "example.ts"), readFileSync(join(folder, "example.mjs"), "utf8") + misuse);
    await succeed(
      [join(ROOT, "node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "example.ts", "replay.ts"],
      folder,
    );
  });
});
