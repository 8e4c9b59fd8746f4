/**
 * The package as it ships, in one bundle beside its worker. Vitest turns every call between source files into a
 * property lookup, which makes the simulator several times slower.
 */
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

/** Holds `index.mjs` and `worker.mjs`. Several files share it, and it is removed with the run's own folder. */
export const folder = mkdtempSync(join(tmpdir(), "empanel-matching-"));

await build({
  entryPoints: ["worker", "index"].map((name) => fileURLToPath(new URL(`../src/${name}.ts`, import.meta.url))),
  outdir: folder,
  outExtension: { ".js": ".mjs" },
  bundle: true,
  format: "esm",
  platform: "node",
});

export const { chooseMenus, compareMenus, forecast, plan }: typeof import("../src/index.ts") = await import(
  pathToFileURL(join(folder, "index.mjs")).href
);
