import { spawn, spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const START_LIMIT_MS = 120_000;

export function isInstalled(command: string, versionFlag: string): boolean {
  return spawnSync(command, [versionFlag], { stdio: "ignore" }).status === 0;
}

/** A free port on loopback: `preferred` if it is free. */
export function freePort(preferred = 0): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = createServer();
    server.once("error", (error) => (preferred ? resolve(freePort()) : reject(error)));
    server.listen(preferred, "127.0.0.1", () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => resolve(port));
    });
  });
}

function isListening(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, "127.0.0.1");
    socket.once("error", () => resolve(false));
    socket.once("connect", () => {
      socket.destroy();
      resolve(true);
    });
  });
}

/** A server process that can be killed and started again. */
export interface Server {
  pid: () => number | undefined;
  start: () => Promise<void>;
  kill: () => Promise<void>;
}

export function server(command: string, args: string[], port: number, logFile: string, detached: boolean): Server {
  let running: { pid: number | undefined; kill: () => void; exited: Promise<unknown> } | undefined;
  const killAtExit = (): void => running?.kill();
  return {
    pid: () => running?.pid,
    async start(): Promise<void> {
      const log = openSync(logFile, "a");
      const child = spawn(command, args, { stdio: ["ignore", log, log], detached });
      closeSync(log);
      if (detached) child.unref();
      else process.once("exit", killAtExit);
      running = {
        pid: child.pid,
        kill: () => child.kill("SIGKILL"),
        exited: new Promise((done) => child.once("exit", done)),
      };
      const giveUpAtMs = Date.now() + START_LIMIT_MS;
      while (!(await isListening(port))) {
        if (child.exitCode !== null || Date.now() > giveUpAtMs) {
          child.kill("SIGKILL");
          throw new Error(`${command} did not start. Its log ends:\n${readFileSync(logFile, "utf8").slice(-2000)}`);
        }
        await sleep(100);
      }
    },
    async kill(): Promise<void> {
      process.off("exit", killAtExit);
      running?.kill();
      await running?.exited;
      running = undefined;
    },
  };
}
