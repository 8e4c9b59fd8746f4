// Installs and builds from a bare clone. It is plain JavaScript because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));

function run(command, args) {
  // npm passes its own settings down, such as the prefix of an install from git, and they would mislead pnpm.
  const inherited = /^npm_config_(prefix|global|omit|include|dry_run|json|local_prefix)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  // All goes to standard error, which leaves standard output to the command that follows.
  const { status } = spawnSync(command, args, {
    env,
    stdio: ["ignore", 2, 2],
    shell: command === "npx" && process.platform === "win32",
  });
  if (status !== 0) process.exit(status ?? 1);
}

const installed = "node_modules/.pnpm/lock.yaml";
if (!existsSync(installed) || readFileSync(installed, "utf8") !== readFileSync("pnpm-lock.yaml", "utf8")) {
  const flags = ["--frozen-lockfile", "--ignore-scripts", "--prod=false", "--config.confirmModulesPurge=false"];
  run("npx", ["--yes", "pnpm@10.34.9", "install", "--reporter=append-only", "--loglevel=warn", ...flags]);
}
if (!process.argv.includes("--install-only")) run(process.execPath, ["--import", "tsx", "infra/build/bundle.ts"]);
