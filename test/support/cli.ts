/** Runs the built command as real processes. */
import { type ChildProcess, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const EMPANEL = join(ROOT, "dist/empanel.js");
export const EXAMPLE = {
  patients: join(ROOT, "examples/clinic/patients.csv"),
  providers: join(ROOT, "examples/clinic/providers.csv"),
};
export const ROSTERS = ["--patients", EXAMPLE.patients, "--providers", EXAMPLE.providers];
export const TOKEN = "a-token-for-tests-only";

export type Env = Record<string, string>;

export const newFolder = (): string => mkdtempSync(join(tmpdir(), "empanel-"));
export const embedded = (): Env => ({ EMPANEL_DATA: newFolder() });

/** A log of its own on the given servers. */
export function distributed({ kafka, redis }: { kafka: string; redis: string }, partitions = 2): Env {
  const prefix = `t${randomBytes(4).toString("hex")}`;
  return {
    EMPANEL_KAFKA: kafka,
    EMPANEL_REDIS: redis,
    EMPANEL_TOPIC_PREFIX: prefix,
    EMPANEL_PARTITIONS: `${partitions}`,
  };
}

export interface Running {
  child: ChildProcess;
  output: { stdout: string; stderr: string };
  ended: Promise<{ status: number | null; stdout: string; stderr: string }>;
}

const children = new Set<ChildProcess>();

/** Ends every process that was started here and still runs. */
export function killAll(): void {
  for (const child of children) child.kill("SIGKILL");
}
process.once("exit", killAll);

export function launch(command: string[], env: Env = {}, cwd = tmpdir()): Running {
  // Node reads extra certificates at every start, and the servers of a test have no need of the machine's.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(EMPANEL_|NODE_EXTRA_CA_CERTS$)/.test(name));
  const child = spawn(command[0], command.slice(1), { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  children.add(child);
  child.once("exit", () => children.delete(child));
  return { child, output, ended: once(child, "close").then(([status]) => ({ status, ...output })) };
}

export const empanel = (args: string[], env?: Env, cwd?: string): Running["ended"] =>
  launch([process.execPath, EMPANEL, ...args], env, cwd).ended;

/** The JSON result of a command that must succeed. */
export async function empanelJson(args: string[], env?: Env, cwd?: string) {
  const { status, stdout, stderr } = await empanel([...args, "--json"], env, cwd);
  if (status !== 0)
    throw new Error(`empanel ${args.join(" ")} ended with ${status}:\n${stdout}\n${stderr.slice(-4000)}`);
  return JSON.parse(stdout);
}

export interface Served extends Running {
  url: string;
  /** Sends the signal, and gives the exit status. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

export async function serve(env: Env, args: string[] = [], program = [process.execPath, EMPANEL]): Promise<Served> {
  const running = launch([...program, "serve", "--json", ...args], {
    EMPANEL_PORT: "0",
    EMPANEL_ADMIN_TOKEN: TOKEN,
    ...env,
  });
  const { child, output, ended } = running;
  await Promise.race([once(child.stdout, "data"), ended]);
  if (output.stdout === "") throw new Error(`empanel serve did not start:\n${output.stderr}`);
  return {
    ...running,
    url: JSON.parse(output.stdout).url,
    async stop(signal = "SIGTERM") {
      const exited = child.exitCode === null && child.signalCode === null ? once(child, "exit") : [child.exitCode];
      child.kill(signal);
      return (await exited)[0];
    },
  };
}
