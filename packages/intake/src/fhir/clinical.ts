/** A patient's plans and needs, from Coverage and Condition. */
import { planOf } from "../cells/plans.ts";
import type { Finder } from "./references.ts";
import { all, isCurrent, labelOf, type Resource, text, texts } from "./resources.ts";

/** Common SNOMED CT codes, for a Condition that has no words. */
const SNOMED: Record<string, string> = {
  "44054006": "diabetes",
  "46635009": "diabetes",
  "73211009": "diabetes",
  "38341003": "hypertension",
  "59621000": "hypertension",
  "84114007": "heart failure",
  "195967001": "asthma",
  "13645005": "COPD",
  "35489007": "depression",
  "370143000": "depression",
  "709044004": "kidney disease",
};

/** The need that a Condition stands for, unless it is over or was ruled out. */
export function needOf(condition: Resource): string {
  const statuses = ["clinicalStatus", "verificationStatus"].flatMap((path) => [
    ...texts(condition, path),
    ...texts(condition, `${path}.coding.code`),
  ]);
  const isOver = Object.keys(condition).some((key) => key.startsWith("abatement") && condition[key] !== false);
  if (isOver || statuses.some((status) => /^(inactive|resolved|remission|refuted|entered-in-error)$/.test(status)))
    return "";
  const codes = all(condition, "code.coding").flatMap((coding) => {
    const code = text(coding, "code");
    if (/snomed/.test(text(coding, "system"))) return Object.hasOwn(SNOMED, code) ? SNOMED[code] : [];
    return /^[A-Z]\d\d/.test(code) ? code : [];
  });
  return [labelOf(condition.code), ...codes]
    .join(" ")
    .replace(/[|;,\n]/g, " ")
    .trim();
}

export function isInForce(coverage: Resource, today: string): boolean {
  const kind = [labelOf(coverage.type), ...texts(coverage, "type.coding.code")].join(" ");
  return (
    ["", "active"].includes(text(coverage, "status")) &&
    isCurrent(coverage, today) &&
    !/dental|vis(ion|pol)|drugpol/i.test(kind)
  );
}

/** Blue Button names Medicare only in its payer's identifier and in a class. */
function programIn(coverage: Resource, payor: unknown): string {
  const said = [
    ...texts(coverage, "class.value"),
    text(payor, "identifier.value").replace(/centers for medicare.*/i, "Medicare"),
  ];
  return said.find((one) => planOf(one).program || planOf(one).payer) ?? "";
}

/** The names of a Coverage's plan. A person who pays is not named. */
export function plansOf(coverage: Resource, findOrganization: Finder): string[] {
  const [payor] = [...all(coverage, "payor"), ...all(coverage, "insurer")];
  const isPerson = /Patient|RelatedPerson/.test(text(payor, "reference") + text(payor, "type"));
  const isOwn = text(payor, "reference") !== "" && text(payor, "reference") === text(coverage, "beneficiary.reference");
  if (isPerson || isOwn || texts(coverage, "type.coding.code").includes("pay")) return ["Self-pay"];
  const payer = text(findOrganization(payor, coverage), "name") || text(payor, "display") || programIn(coverage, payor);
  const plan = text(
    all(coverage, "class").find((one) => texts(one, "type.coding.code").includes("plan")),
    "name",
  );
  // The payer's name alone would let its Medicaid plan pass for a commercial one.
  const said = planOf(plan);
  if (said.payer || (said.program && said.program === planOf(payer).program)) return [plan];
  if (said.program) return [`${payer} ${plan}`.trim()];
  const names = [payer, plan].filter(Boolean);
  return names.length > 0 ? names : [labelOf(coverage.type)].filter((type) => planOf(type).program);
}
