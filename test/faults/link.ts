/** A proxy on loopback that stands for a bad network. Like TCP, it holds bytes back and never drops or reorders them. */
import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../../infra/stack/process.ts";

type Direction = "out" | "back";

/** Each of `count` near ports leads to a far one. */
export async function startLink(count: number) {
  const state = { cut: [] as Direction[], delayMs: 0 };
  const sockets = new Set<Socket>();

  function carry(from: Socket, to: Socket, direction: Direction): void {
    let carried = Promise.resolve();
    function later(step: () => unknown): void {
      const dueMs = Date.now() + state.delayMs;
      carried = carried.then(async () => {
        while (state.cut.includes(direction) || Date.now() < dueMs) await sleep(20);
        step();
      });
    }
    sockets.add(from.setNoDelay());
    from.on("data", (bytes) => later(() => to.write(bytes)));
    from.on("error", () => undefined);
    from.on("close", () => {
      sockets.delete(from);
      later(() => to.end());
    });
  }

  const ends = [];
  while (ends.length < count) {
    const far = await freePort();
    const server = createServer((client) => {
      const upstream = connect(far, "127.0.0.1");
      carry(client, upstream, "out");
      carry(upstream, client, "back");
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    ends.push({ far, near: server.address().port, server });
  }
  const mend = () => void Object.assign(state, { cut: [], delayMs: 0 });
  return {
    ends,
    cut: (cut: Direction[]) => Object.assign(state, { cut }),
    slow: (delayMs: number) => Object.assign(state, { delayMs }),
    mend,
    close(): void {
      mend();
      for (const { server } of ends) server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
