import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

/** Writes the declarations of the library's entry, with the workspace's package names turned into relative paths. */
export function emitLibraryTypes(entry: string, outDir: string): void {
  rmSync(outDir, { recursive: true, force: true });
  const tsc = spawnSync(
    process.execPath,
    ["node_modules/typescript/bin/tsc", "-p", "infra/build/tsconfig.types.json"],
    {
      encoding: "utf8",
    },
  );
  if (tsc.status !== 0) throw new Error(`Cannot write the library's types:\n${tsc.stdout}${tsc.stderr}`);
  for (const name of readdirSync(outDir, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".d.ts")) continue;
    const file = join(outDir, name);
    const toPackages = relative(dirname(file), outDir).replaceAll(sep, "/");
    const text = readFileSync(file, "utf8")
      .replace(/"@empanel\/([\w-]+)"/g, `"${toPackages}/$1/src/index.js"`)
      .replace(/(from "\.[^"]*)\.ts"/g, '$1.js"');
    writeFileSync(file, text);
  }
  writeFileSync(
    join(outDir, "index.d.ts"),
    `export * from "${entry.replace("packages", ".").replace(/\.ts$/, ".js")}";\n`,
  );
}
