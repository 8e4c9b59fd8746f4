/** What the manual shows is what is promised. So its own commands and requests are run, page by page and in order. */
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventSchemas } from "@empanel/domain";
import { afterAll, beforeAll, expect, it } from "vitest";
import { EMPANEL, type Env, empanel, killAll, launch, newFolder, ROOT, serve } from "./support/cli.ts";
import { startMailServer } from "./support/mail.ts";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const textOf = (page: string) => readFileSync(join(ROOT, page), "utf8");
const firstBlock = (page: string, language: string) => textOf(page).split(`\`\`\`${language}\n`)[1].split("```")[0];

/** Other tests start servers, run npm, and mend dead letters. */
const NOT_RUN = /^(empanel serve|empanel dead-letters \w+ responses|npm |export |unset |EMPANEL_TEST_)/;
/** These are run at a size that suits a test. */
const SMALLER: [RegExp, string][] = [
  [/^empanel study /, "$&--seeds 2 --orders 10 --effort 0.01 "],
  [/^empanel (plan|compare) /, "$&--effort 0.01 "],
  [/--patients 5000/, "--patients 50"],
];

function commandsOf(page: string): string[] {
  const blocks = [
    ...textOf(page).matchAll(/^```sh\n(.*?)^```|^\| What happens \| `empanel campaign …` \|\n(.*?)\n\n/gms),
  ];
  return blocks
    .flatMap(([, block, table]) =>
      block
        ? block
            .replace(/\\?\n +/g, " ")
            .trim()
            .split("\n")
        : [...table.matchAll(/`([a-z-]+ spring[^`]*|list)`/g)].map(([, words]) => `empanel campaign ${words}`),
    )
    .filter((line) => !NOT_RUN.test(line))
    .map((line) => line.replace(/\[(--[^\]]+)\]/g, "$1"))
    .map((line) => SMALLER.reduce((text, [pattern, words]) => text.replace(pattern, words), line));
}

const DOCKERS_FLAG = "--profile";
const CREATE =
  "empanel campaign create spring --patients patients.csv --providers providers.csv --keep-contacts --effort 0.01";
/** What a page takes its reader to have done already. */
const BEFORE: Record<string, string[]> = {
  "docs/placing.md": [CREATE, "empanel campaign capacity spring D08 500", "empanel campaign place spring P017 D01"],
  "docs/households.md": [CREATE],
  "docs/security.md": [CREATE, "empanel campaign close spring --no-assign-remaining"],
  "docs/fhir-export.md": [
    "empanel campaign create spring --patients fhir --providers fhir --capacity 2 --departing leaving",
    "empanel campaign place-rest spring",
  ],
  "docs/operations.md": [CREATE],
};

const files = newFolder();
beforeAll(async () => {
  cpSync(join(ROOT, "examples"), join(files, "examples"), { recursive: true });
  cpSync(join(ROOT, "examples/clinic"), files, { recursive: true });
  const write = (name: string, text: string) => writeFileSync(join(files, name), text);
  const patients = readFileSync(join(files, "patients.csv"), "utf8");
  const [header, ...rows] = patients.trim().split("\n");
  const contactOf = (row: string, at: number) => (row.startsWith("P002,") ? ",1 Elm St" : `p${at}@example.org,`);
  const withContacts = rows.map((row, at) => `${row},Pat Doe,${contactOf(row, at)}\n`);
  write("patients.csv", `${header},name,email,address\n${withContacts.join("")}`);
  write("today.csv", `${patients}${rows[0].replace("P001", "N001")}\n`);
  write("lee.csv", `${header}\n${rows[0].replace("P001", "L001")}\n`);
  write("clinic.yaml", firstBlock("docs/messages.md", "yaml"));
  mkdirSync(join(files, "fhir"));
  const resources = [
    { resourceType: "Patient", id: "a", generalPractitioner: [{ reference: "Practitioner/leaving" }] },
    ...["leaving", "staying"].map((id) => ({ resourceType: "Practitioner", id })),
  ];
  write("fhir/all.ndjson", resources.map((resource) => `${JSON.stringify(resource)}\n`).join(""));
  const run = [
    "run",
    "--patients",
    "patients.csv",
    "--providers",
    "providers.csv",
    "--effort",
    "0.01",
    "--data",
    newFolder(),
  ];
  await empanel([...run, "--out", "."], {}, files);
  await empanel([...run, "--out", ".", "--no-place-everyone", "--no-live-menus", "--temperature", "0.1"], {}, files);
  const offers = readFileSync(join(files, "menus.csv"), "utf8")
    .split("\n")
    .map((row) => row.split(","));
  const pairs = offers.slice(1).flatMap((row) => {
    const providerId = row[offers[0].indexOf("provider_id")];
    return providerId ? `${row[0]},${providerId},0.5\n` : [];
  });
  write("quality.csv", `patient_id,provider_id,quality\n${pairs.join("")}`);
  const log = readFileSync(join(files, "responses.csv"), "utf8").trim().split(/\r?\n/);
  write("responses.csv", log.map((row, at) => `${row},${at === 0 ? "responded_at" : "2027-03-01T09:00Z"}\n`).join(""));
  mkdirSync(join(files, "bin"));
  write("bin/empanel", `#!/bin/sh\nexec "${process.execPath}" "${EMPANEL}" "$@"\n`);
  chmodSync(join(files, "bin/empanel"), 0o755);
  write(".curlrc", "fail-with-body\n");
});
afterAll(killAll);

it.each(PAGES.filter((page) => commandsOf(page).length > 0))("runs every command of %s", async (page) => {
  const folder = newFolder();
  cpSync(files, folder, { recursive: true });
  const mail = await startMailServer();
  const server = await serve({ ...mail.env, EMPANEL_DATA: join(folder, ".empanel"), EMPANEL_ADMIN_TOKEN: "" });
  const env: Env = { PATH: `${folder}/bin:${process.env.PATH}`, CURL_HOME: folder, EMPANEL_URL: server.url };
  const script = [...(BEFORE[page] ?? []), ...commandsOf(page)]
    .join("\n")
    .replaceAll("http://127.0.0.1:8080", server.url);
  const { status, stderr } = await launch(["bash", "-exc", script], env, folder).ended;
  await server.stop();
  await mail.close();
  expect(status, stderr.slice(stderr.lastIndexOf("\n+ "))).toBe(0);
});

it("has every flag that the manual names", async () => {
  const helpOf = async (words: string[]): Promise<string> => {
    const { stdout } = await empanel([...words, "--help"]);
    const below = [...(stdout.split("Commands:")[1]?.split("Example:")[0] ?? "").matchAll(/^ {2}([a-z-]+)/gm)];
    let all = stdout;
    for (const [, name] of below) if (name !== "help") all += await helpOf([...words, name]);
    return all;
  };
  const known = new Set((await helpOf([])).match(/--[a-z-]+/g));
  const quoted = [...PAGES, "CHANGELOG.md"].flatMap(
    (page) =>
      textOf(page)
        .replace(/^```.*?^```/gms, "")
        .match(/(?<=^|\s)`(empanel |--[a-z])[^`]+`/gm) ?? [],
  );
  const named = new Set(quoted.flatMap((text) => text.match(/--[a-z][a-z-]+/g) ?? []));
  expect(named.size).toBeGreaterThan(50);
  expect([...named].filter((flag) => !known.has(flag) && flag !== DOCKERS_FLAG)).toEqual([]);
});

it("has every route and event that the manual names, and names every event", async () => {
  const server = await serve({ EMPANEL_DATA: newFolder() });
  const routes = Object.keys((await (await fetch(`${server.url}/openapi.json`)).json()).paths);
  await server.stop();
  const firstCells = (heading: string) =>
    textOf("docs/api.md")
      .split(heading)[1]
      .split("\n\n")[0]
      .split("\n")
      .slice(2)
      .flatMap((row) => row.split("|")[1].match(/(?<=`)[^`,; ][^`]*(?=`)/g));
  const paths = firstCells("| Below `/v1/campaigns`").flatMap(
    (cell) => cell.match(/(?<!\w)(\/[\w:-]+)+/)?.[0].replace(/:(\w+)/g, "{$1}") ?? [],
  );
  expect(paths.length).toBeGreaterThan(25);
  expect(paths.filter((path) => !routes.some((route) => `${route}/`.includes(`${path}/`)))).toEqual([]);
  const types = Object.keys(eventSchemas).map((type) => type.replace(/^cohort-.*/, "cohort-…"));
  expect(new Set(firstCells("| `type`, after"))).toEqual(new Set(types));
});
