/** Who may use each route, and what the audit trail calls it. A gateway does not start with a route that is not here. */
import type { Need } from "./roles.ts";

export interface Rule {
  need: Need | "nothing";
  /** Absent where the route shows no patient and changes nothing, or where it makes its own entry. */
  action?: string;
}

const [API, PAGE] = ["/v1/campaigns/:id", "/campaigns/:id"];
const PATIENT = `${API}/patients/:patientId`;

/** By need and action, the routes of the API and of the dashboard. */
const ROUTES: Record<Rule["need"], Record<string, string[]>> = {
  nothing: {
    "": [
      "GET /healthz",
      "GET /readyz",
      "GET /openapi.json",
      "GET /asyncapi.json",
      "GET /assets/*",
      "GET /p/:token",
      "POST /p/:token",
      "GET /login",
      "POST /login",
      "GET /login/sso",
      "GET /login/callback",
      "GET /join/:code",
      "POST /join/:code",
    ],
  },
  figures: {
    "": [
      "GET /metrics",
      "GET /v1/campaigns",
      `GET ${API}`,
      `GET ${API}/providers`,
      `GET ${API}/learned`,
      "GET /",
      "GET /erased",
      `GET ${PAGE}`,
      `GET ${PAGE}/live`,
      `GET ${PAGE}/providers`,
      `GET ${PAGE}/analysis`,
    ],
    "sign-out": ["POST /logout"],
  },
  desk: {
    search: [`POST ${API}/search`, `POST ${PAGE}/search`],
    "view-patient": [
      `GET ${PATIENT}`,
      `GET ${PATIENT}/contact`,
      `GET ${PAGE}/patient`,
      `GET ${PAGE}/preview-page`,
      `GET ${PAGE}/preview-letter`,
    ],
    "view-list": [`GET ${PAGE}/patients`, `GET ${PAGE}/calls`, `GET ${PAGE}/provider`],
    "record-choice": [`POST ${API}/responses`, `POST ${PAGE}/response`],
    place: [`PUT ${PATIENT}/match`],
    release: [`DELETE ${PATIENT}/match`, `POST ${PAGE}/release`],
    withdraw: [`DELETE ${PATIENT}`, `POST ${PAGE}/withdraw`],
    reinstate: [`POST ${PATIENT}/reinstate`, `POST ${PAGE}/reinstate`],
    "record-call": [`POST ${PATIENT}/calls`, `POST ${PAGE}/call`],
    "change-contact": [`PUT ${PATIENT}/contact`, `POST ${PAGE}/contact`],
    "revoke-link": [`DELETE ${PATIENT}/link`, `POST ${PAGE}/revoke-link`],
  },
  manage: {
    "": [
      "GET /new",
      "GET /templates/patients.xlsx",
      "GET /templates/providers.xlsx",
      "POST /new/columns",
      "POST /new/effect",
      ...["edit", "manage", "results", "wording", "roster", "new-cohort", "cohort"].map(
        (page) => `GET ${PAGE}/${page}`,
      ),
      `POST ${PAGE}/columns`,
    ],
    "view-list": [
      `GET ${API}/shortfalls`,
      `GET ${API}/messages`,
      ...["messages", "place-rest", "close"].map((page) => `GET ${PAGE}/${page}`),
      `POST ${PAGE}/changes`,
    ],
    "export-patients": [`GET ${API}/patients`, `GET ${API}/calls`],
    "export-menus": [`GET ${API}/menus`, `GET ${PAGE}/files/menus.csv`],
    "export-invitations": [`GET ${API}/invitations`, `GET ${PAGE}/files/invitations.csv`],
    "export-assignments": [
      `GET ${API}/assignments`,
      ...["assignments.csv", "results.xlsx", "fhir.json"].map((file) => `GET ${PAGE}/files/${file}`),
    ],
    "export-letters": [`GET ${API}/letters`, `GET ${PAGE}/letters`],
    "export-events": [`GET ${API}/events`, `GET ${PAGE}/files/events.jsonl`],
    "create-campaign": ["POST /v1/campaigns", "POST /campaigns"],
    "discard-draft": [`POST ${PAGE}/discard`],
    publish: [`POST ${API}/publish`, `POST ${PAGE}/publish`],
    "set-deadline": [
      `PUT ${API}/deadline`,
      `POST ${PAGE}/deadline`,
      `PUT ${API}/cohorts/:cohort/deadline`,
      `POST ${PAGE}/cohort-deadline`,
    ],
    "end-round": [`POST ${API}/end-round`, `POST ${PAGE}/end-round`, `POST ${API}/cohorts/:cohort/end-round`],
    "start-round": [`POST ${API}/rounds`, `POST ${PAGE}/round`],
    "set-switching": [`PUT ${API}/switching`, `POST ${PAGE}/switching`],
    "set-clinic": [`PUT ${API}/clinic`, ...["clinic", "wording", "schedule"].map((form) => `POST ${PAGE}/${form}`)],
    "update-roster": [`POST ${API}/patients`, `POST ${PAGE}/patients`, `POST ${PAGE}/cohorts`],
    "publish-cohort": [`POST ${API}/cohorts/:cohort/publish`, `POST ${PAGE}/publish-cohort`],
    "discard-cohort": [`DELETE ${API}/cohorts/:cohort`, `POST ${PAGE}/discard-cohort`],
    "change-provider": [
      `POST ${API}/providers`,
      `PATCH ${API}/providers/:providerId`,
      `DELETE ${API}/providers/:providerId`,
      `POST ${PAGE}/provider`,
      `POST ${PAGE}/add-places`,
    ],
    "place-by-exception": [`POST ${PAGE}/exception`],
    "place-rest": [`POST ${API}/place-rest`, `POST ${PAGE}/place-rest`],
    "send-messages": [`POST ${API}/messages`, `POST ${PAGE}/send`],
    "send-test": [`POST ${API}/messages/test`, `POST ${PAGE}/test-message`],
    "mail-letters": [`POST ${API}/letters`, `POST ${PAGE}/mailed`],
    "close-campaign": [`POST ${API}/close`, `POST ${PAGE}/close`],
  },
  admin: {
    "": ["GET /v1/staff", "GET /staff"],
    "add-staff": ["POST /v1/staff", "POST /staff"],
    "change-staff": ["PATCH /v1/staff/:name", "POST /staff/change"],
    "remove-staff": ["DELETE /v1/staff/:name", "POST /staff/remove"],
    "view-audit": ["GET /v1/audit", "GET /audit"],
    "export-audit": ["GET /audit.csv"],
    "erase-campaign": [`DELETE ${API}`, `POST ${PAGE}/erase`],
    "erase-contact": [`DELETE ${PATIENT}/contact`, `POST ${PAGE}/erase-contact`],
  },
};

export const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries(ROUTES).flatMap(([need, actions]) =>
    Object.entries(actions).flatMap(([action, routes]) =>
      routes.map((route): [string, Rule] => [route, { need: need as Rule["need"], action: action || undefined }]),
    ),
  ),
);

export function ruleFor(method: string, route = ""): Rule | undefined {
  return RULES.get(`${method === "HEAD" ? "GET" : method} ${route.replace(/^\/assets\/.*/, "/assets/*")}`);
}
