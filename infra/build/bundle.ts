/**
 * Bundles the workspace into `dist/`, because npm cannot install `workspace:` versions or apply pnpm's patches.
 * Only the root package's dependencies stay outside: native modules, BullMQ and Piscina, which run their own files, and zod,
 * whose types the library exports.
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type Metafile } from "esbuild";
import { emitLibraryTypes } from "./library-types.ts";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

function licenseNotices({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
  return notices.join(`\n${"-".repeat(80)}\n`);
}

const { outputFiles, metafile } = await build({
  entryPoints: {
    empanel: "packages/cli/src/main.ts",
    library: "packages/library/src/index.ts",
    "matching-worker": "packages/matching/src/worker.ts",
    "services-thread": "packages/cli/src/services-thread.ts",
    "plan-job": "services/menu-publisher/src/sandbox.ts",
    "gateway-worker": "services/gateway/src/worker.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  jsx: "automatic",
  jsxImportSource: "preact",
  external: [...Object.keys(manifest.dependencies), "canvas"],
  banner: {
    js: 'import { createRequire as __require_from } from "node:module"; const require = __require_from(import.meta.url);',
  },
  define: { EMPANEL_VERSION: JSON.stringify(manifest.version) },
  metafile: true,
  write: false,
  logLevel: "warning",
});

const files = new Map(outputFiles.map((file) => [basename(file.path), file.text]));
files.set("THIRD-PARTY-LICENSES.txt", licenseNotices(metafile));
for (const asset of readdirSync("services/gateway/assets")) {
  files.set(join("assets", asset), readFileSync(join("services/gateway/assets", asset), "utf8"));
}

// A file is replaced whole and only if it changed, so that a build does not disturb a running server.
mkdirSync("dist/assets", { recursive: true });
let changed = false;
for (const [name, text] of files) {
  const path = join("dist", name);
  if (existsSync(path) && readFileSync(path, "utf8") === text) continue;
  writeFileSync(`${path}.${process.pid}`, text, { mode: name === "empanel.js" ? 0o755 : 0o644 });
  renameSync(`${path}.${process.pid}`, path);
  changed = true;
}
for (const name of [...readdirSync("dist"), ...readdirSync("dist/assets").map((asset) => join("assets", asset))]) {
  if (name !== "types" && name !== "assets" && !files.has(name)) rmSync(join("dist", name), { force: true });
}
if (changed || !existsSync("dist/types/index.d.ts")) emitLibraryTypes("packages/library/src/index.ts", "dist/types");
