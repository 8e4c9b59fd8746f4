/** Imports point one way: from the command to the services to the packages, and down this list within those. */
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "./support/cli.ts";

const LAYERS = [
  ["packages/cli"],
  ["packages/library"],
  [
    "services/gateway",
    "services/menu-publisher",
    "services/availability-ledger",
    "services/metrics",
    "services/notifier",
  ],
  ["packages/stress", "packages/analysis"],
  ["packages/audit", "packages/backup"],
  ["packages/campaigns"],
  ["packages/outreach"],
  ["packages/directory", "packages/pipeline"],
  ["packages/intake", "packages/words"],
  ["packages/domain"],
  ["packages/matching", "packages/transport", "packages/charts"],
];
const layerOf = (name: string) => LAYERS.findIndex((layer) => layer.some((folder) => folder.endsWith(`/${name}`)));

const folders = ["packages", "services"].flatMap((top) => readdirSync(join(ROOT, top)).map((name) => `${top}/${name}`));
const files = folders.flatMap((folder) =>
  readdirSync(join(ROOT, folder, "src"), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => {
      const path = join(folder, "src", name);
      const text = readFileSync(join(ROOT, path), "utf8");
      const imports = [...text.matchAll(/(?:^(?:import|export) (type )?[^;]*? from |import\()"([^"]+)"/gm)];
      return { folder, path, text, imports: imports.map(([, isType, target]) => ({ path, folder, target, isType })) };
    }),
);
const imports = files.flatMap((file) => file.imports);

it("gives every part of the workspace a layer", () => {
  expect(LAYERS.flat().sort()).toEqual(folders.sort());
  expect(imports.length).toBeGreaterThan(files.length);
});

it("imports only from lower layers, and only by a package's name", () => {
  const wrong = imports.filter(({ path, folder, target }) =>
    target.startsWith("@empanel/")
      ? layerOf(target.split("/")[1]) <= layerOf(folder.split("/")[1])
      : target.startsWith(".") && relative(folder, join(dirname(path), target)).startsWith(".."),
  );
  expect(wrong).toEqual([]);
});

it("keeps the domain free of I/O, clocks and chance, and the mathematics free of files and sockets", () => {
  const domain = files.filter(({ folder }) => folder === "packages/domain");
  expect(
    domain
      .flatMap((file) => file.imports)
      .filter(({ target }) => !/^(\.|zod$|node:crypto$|@empanel\/matching\/(holds|live)$)/.test(target)),
  ).toEqual([]);
  expect(
    domain.filter(({ text }) => /Date\.now|new Date\(\)|Math\.random|random[A-Z]/.test(text)).map(({ path }) => path),
  ).toEqual([]);
  expect(
    imports.filter(
      ({ folder, target }) => folder === "packages/matching" && !/^(\.|node:(os|worker_threads|timers))/.test(target),
    ),
  ).toEqual([]);
});

it("keeps the clients of Kafka, Redis and SQLite inside the transport", () => {
  expect(
    imports.filter(
      ({ folder, target }) =>
        /^(kafkajs|bullmq|ioredis|@photostructure)/.test(target) && folder !== "packages/transport",
    ),
  ).toEqual([]);
});

it("lets the checker share nothing but types with the ledger", () => {
  const checker = imports.filter(({ path }) => /audit.src.(?!verify-log|index)/.test(path));
  expect(checker.filter(({ target, isType }) => !isType && !target.startsWith("./"))).toEqual([]);
  expect(checker).not.toEqual([]);
});

it("has no file that imports itself, however far around and even if only for types", () => {
  const targets = new Map(
    files.map(({ path, imports }) => [
      path,
      imports.filter(({ target }) => target.startsWith(".")).map(({ target }) => join(dirname(path), target)),
    ]),
  );
  const reachesItself = (start: string) => {
    const reached = new Set(targets.get(start));
    for (const path of reached) for (const next of targets.get(path) ?? []) reached.add(next);
    return reached.has(start);
  };
  expect([...targets.keys()].filter(reachesItself)).toEqual([]);
});
