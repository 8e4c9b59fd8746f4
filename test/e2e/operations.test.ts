/** The deployment files and the page of settings must agree with the program. Docker itself is not run here. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { parse } from "yaml";
import { embedded, empanel, ROOT, serve, TOKEN } from "../support/cli.ts";
import { startMailServer } from "../support/mail.ts";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const variablesIn = (text: string) => [...new Set(text.match(/EMPANEL_[A-Z_]+/g))];

it("lists every setting on one page", async () => {
  const help = await Promise.all([empanel(["serve", "--help"]), empanel(["campaign", "status", "--help"])]);
  const used = variablesIn(
    [...help.map(({ stdout }) => stdout), read("docker-compose.yml"), read("infra/Dockerfile")].join(),
  );
  expect(used.length).toBeGreaterThan(20);
  expect(variablesIn(read("docs/operations.md"))).toEqual(expect.arrayContaining(used));
});

/** Compose has its own broker and Redis, and the image says where to listen and to store. */
const COMPOSES_OWN = /^EMPANEL_(KAFKA|REDIS|REPLICATION$|DATA$|HOST$|PORT$|ONLY$|URL$|BACKUP_)/;

it("passes every other setting on to each of Compose's services", () => {
  const { services } = parse(read("docker-compose.yml"), { merge: true });
  const settings = ["TZ", ...variablesIn(read("docs/operations.md")).filter((name) => !COMPOSES_OWN.test(name))];
  for (const { environment } of Object.values(services).filter(({ build }) => build))
    expect(settings.filter((name) => !(name in environment))).toEqual([]);
});

it("starts with the settings that Compose's header names for the notifier", async () => {
  const examples = {
    EMPANEL_ADMIN_TOKEN: TOKEN,
    EMPANEL_SMTP_URL: "smtp://127.0.0.1:1",
    EMPANEL_MAIL_FROM: "choose@clinic.example",
    EMPANEL_PUBLIC_URL: "https://choose.clinic.example",
  };
  const named = variablesIn(/With the notifier:(.*?)docker compose/s.exec(read("docker-compose.yml"))[1]);
  const env = { ...embedded(), ...Object.fromEntries(named.map((name) => [name, examples[name]])) };
  expect(await (await serve(env, ["--only", "notifier"])).stop()).toBe(0);
});

it("starts each service as Compose does, and it is then ready and has the metrics that the alerts use", async () => {
  const { services } = parse(read("docker-compose.yml"), { merge: true });
  const ours = Object.values(services).filter(({ build, command }) => build && command.includes("--only"));
  expect(Object.values(services).filter(({ healthcheck }) => !healthcheck)).toEqual([]);
  expect(ours).toHaveLength(5);
  const mail = await startMailServer();
  onTestFinished(mail.close);
  const env = { ...embedded(), ...mail.env, EMPANEL_PUBLIC_URL: "http://localhost:8080" };
  const running = await Promise.all(ours.map(({ command }) => serve(env, command.slice(1))));
  const alerted = [...new Set(read("infra/alerts.yml").match(/empanel_\w+/g))];
  for (const { url, stop } of running) {
    expect([(await fetch(`${url}/healthz`)).status, (await fetch(`${url}/readyz`)).status]).toEqual([200, 200]);
    const metrics = await (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${TOKEN}` } })).text();
    expect(alerted.filter((name) => !metrics.includes(name))).toEqual([]);
    expect(await stop()).toBe(0);
  }
});

it("keeps what Compose's one broker and its embedded service acknowledge", () => {
  const { services, volumes } = parse(read("docker-compose.yml"), { merge: true });
  expect(services.kafka.environment.KAFKA_LOG_FLUSH_INTERVAL_MESSAGES).toBe(1);
  expect(services.embedded.environment).not.toHaveProperty("EMPANEL_KAFKA");
  const [volume, folder] = services.embedded.volumes[0].split(":");
  expect(volumes).toHaveProperty(volume);
  expect(read("infra/Dockerfile")).toContain(`EMPANEL_DATA=${folder}`);
});
