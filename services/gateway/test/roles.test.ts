import Fastify from "fastify";
import { expect, it } from "vitest";
import { startDeployment } from "../../../test/support/one-process.ts";
import { CLINIC } from "../../../test/support/roster.ts";
import { requireRules } from "../src/access/enforcing.ts";

const ROLES = ["viewer", "front-desk", "coordinator", "admin"];

/** What each role gains over the one before it. It is written apart from the tasks, to hold them to the roles' meaning. */
const GAINS = {
  viewer:
    /^GET (\/|\/erased|\/metrics|\/v1\/campaigns|(\/v1)?\/campaigns\/:id(\/(providers|panels|live|analysis|learned))?)$|^POST \/logout/,
  "front-desk":
    /\/(search|responses?|batch|:responseId|patient|new-patients?|stay|withdraw|reinstate|release|call|revoke-link|undelivered|preview-\w+)$|^(GET|PUT|PATCH|POST) .*contact$|:patientId(\/(match|link|calls|reinstate))?$|^GET \/campaigns\/:id\/(patients|found|calls|waiting|provider)$/,
  admin: /staff|audit|erase($|-)|^DELETE .*(:id|contact)$/,
};
const leastRoleOf = (route: string) =>
  ["admin", "viewer", "front-desk"].find((role) => GAINS[role].test(route)) ?? "coordinator";

it("does not start with a route that declares no access", () => {
  const app = Fastify();
  requireRules(app, new Map());
  expect(() => app.put("/v1/campaigns", () => [])).toThrow("PUT /v1/campaigns declares no access");
});

it("opens each route to the roles that it is meant for, and shows a viewer no patient", async () => {
  const { app, gateway, api, create, signIn } = await startDeployment();
  await create({ clinic: CLINIC, keepContacts: true });
  const routes = [...gateway.rules.keys()].filter(
    (route) => !/^HEAD| \/(healthz|readyz|\w+api\.json|p\/|login|join)/.test(route),
  );
  const wrong = [];
  for (const role of [undefined, ...ROLES]) {
    const { token } = role ? (await api("POST", "/v1/staff", { name: `a ${role}`, role })).body : {};
    const browser = role && (await signIn(token));
    const formToken = role && /name="formToken" value="([^"]+)"/.exec((await browser.open("")).body)[1];
    // Those who are let in change nothing, since there is no such campaign.
    for (const route of routes.toSorted((a, b) => Number(a.endsWith("logout")) - Number(b.endsWith("logout")))) {
      const [method, pattern] = route.split(" ");
      const url = pattern.replace(":id", method === "GET" ? "c" : "none").replace(/:\w+/, "011");
      const isApi = /^\/(v1|metrics)/.test(url);
      const isForm = method === "POST" && !isApi;
      const headers = {
        ...(isApi ? { authorization: `Bearer ${token}` } : { cookie: browser?.cookie ?? "" }),
        ...(isForm && { "content-type": "application/x-www-form-urlencoded" }),
        "x-forwarded-for": `127.0.1.${routes.indexOf(route)}`,
      };
      const answer = await app.inject({ method, url, headers, payload: isForm ? `formToken=${formToken}` : undefined });
      const { statusCode: status, body: text } = answer;
      const isSentAway = answer.headers.location === "/login" && !(role && url === "/logout");
      const isRefused = isSentAway || status === 401 || (status === 403 && /can do that/.test(text));
      const isMeant = ROLES.indexOf(role) >= ROLES.indexOf(leastRoleOf(route));
      if (isRefused === isMeant || status >= 500 || text.includes("no such route"))
        wrong.push(`${role} ${route} ${status}`);
      if (role === "viewer" && /Zelda|Ybarrondo|(?<![\w.:-])(00[789]|01[0-3])\b/.test(text))
        wrong.push(`a patient in ${route}`);
      for (const [, link] of role && !isRefused ? text.matchAll(/href="(\/[^"?]*)/g) : []) {
        const target = `GET ${link.replace("/campaigns/c", "/campaigns/:id")}`;
        if (gateway.rules.has(target) && ROLES.indexOf(role) < ROLES.indexOf(leastRoleOf(target)))
          wrong.push(`${role} is offered ${link} on ${route}`);
      }
    }
  }
  expect([...new Set(wrong)]).toEqual([]);
  expect(routes.length).toBeGreaterThan(120);
});

it("lets only a coordinator override", async () => {
  const { api, create } = await startDeployment();
  await create();
  const { token } = (await api("POST", "/v1/staff", { name: "desk", role: "front-desk" })).body;
  const put = async (override: boolean) =>
    (await api("PUT", "/patients/011/match", { providerId: "D1", override }, { authorization: `Bearer ${token}` }))
      .status;
  expect([await put(true), await put(false)]).toEqual([403, 200]);
});
