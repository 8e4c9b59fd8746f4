/**
 * Bundles the workspace into `dist/`, because npm cannot install `workspace:` versions or apply pnpm's patches.
 * Only the root package's dependencies stay outside: native modules, BullMQ and Piscina, which run their own files, and
 * for the library zod, whose schemas it exports.
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type Plugin } from "esbuild";
import { emitLibraryTypes } from "./library-types.ts";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
/** How the name of every file but an entry ends. */
const HASHED = /-[A-Z0-9]{8}\.js$/;

function licenseNotices(inputs: string[]): string {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
  return notices.join(`\n${"-".repeat(80)}\n`);
}

/** No file of the workspace is imported for its effects, so one whose exports go unused can be left out. */
const withoutSideEffects: Plugin = {
  name: "without-side-effects",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\..*\.tsx?$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path),
      sideEffects: false,
    })),
};

const bundle = (entryPoints: Record<string, string>, external: string[]) =>
  build({
    entryPoints,
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    jsx: "automatic",
    jsxImportSource: "preact",
    external: [...external, "canvas"],
    plugins: [withoutSideEffects],
    banner: {
      js: 'import { createRequire as __require_from } from "node:module"; const require = __require_from(import.meta.url);',
    },
    define: { EMPANEL_VERSION: JSON.stringify(manifest.version) },
    metafile: true,
    write: false,
    logLevel: "warning",
  });

/** esbuild also writes a chunk for each `import()` in the code that it has left out. */
function usedFiles({ outputFiles, metafile: { outputs } }: Awaited<ReturnType<typeof bundle>>): [string, string][] {
  const used = new Set(Object.keys(outputs).filter((path) => !HASHED.test(path)));
  for (const path of used) for (const next of outputs[path].imports) if (!next.external) used.add(next.path);
  return outputFiles.flatMap(({ path, text }) => (used.has(`dist/${basename(path)}`) ? [[basename(path), text]] : []));
}

const dependencies = Object.keys(manifest.dependencies);
// Loading zod's hundred files would add 50 ms to every start.
const butZod = dependencies.filter((name) => name !== "zod");

// Entries that are bundled together load all that any of them uses of a package. So those that need little stand apart.
const bundles = await Promise.all([
  bundle(
    {
      empanel: "packages/cli/src/main.ts",
      "all-commands": "packages/cli/src/all-commands.ts",
      "matching-worker": "packages/matching/src/worker.ts",
      "services-thread": "packages/cli/src/services-thread.ts",
      "gateway-worker": "services/gateway/src/worker.ts",
    },
    butZod,
  ),
  bundle({ "client-commands": "packages/cli/src/client-commands.ts" }, butZod),
  bundle({ "plan-job": "services/menu-publisher/src/sandbox.ts" }, butZod),
  bundle({ library: "packages/library/src/index.ts" }, dependencies),
]);

const files = new Map(bundles.flatMap(usedFiles));
files.set("THIRD-PARTY-LICENSES.txt", licenseNotices(bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs))));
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
