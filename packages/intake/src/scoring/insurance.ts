import { covers, type Plan, planOf } from "../cells/plans.ts";
import { headerKey } from "../headers.ts";
import { remembered } from "../maps.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import { positionsWhere } from "./lookup.ts";
import type { Scoring } from "./settings.ts";

export function hasPlans({ plans, planAnswers }: Provider): boolean {
  return plans.length + planAnswers.size > 0;
}

/** Gives for a patient's plans the providers who take none of them. Whoever pays for themselves needs no plan. */
export function refusalFinder(providers: Provider[], aliases: Scoring["plans"]): (held: string[]) => Int32Array {
  const others = new Map(Object.entries(aliases).map(([name, names]) => [headerKey(name), names]));
  const meanings = remembered((name: string) => (others.get(headerKey(name)) ?? [name]).map(planOf));
  const coverOf = remembered((held: string) =>
    remembered(
      (listed: string) =>
        meanings(listed).some((one) => meanings(held).some((plan) => covers(one, plan))) ||
        headerKey(listed) === headerKey(held),
    ),
  );
  const isSelfPay = (name: string): boolean => meanings(name).some(({ kind }: Plan) => kind === "self-pay");

  function accepts({ plans, planAnswers }: Provider, held: string): boolean {
    const isCovered = coverOf(held);
    const answers = planAnswers.size === 0 ? [] : [...planAnswers].filter(([plan]) => isCovered(plan));
    if (answers.length > 0) return answers.every(([, answer]) => answer);
    return plans.length === 0 || isSelfPay(held) || plans.some(isCovered);
  }

  return remembered((held: string[]) => {
    const insured = held.filter((name) => !isSelfPay(name));
    const names = insured.length > 0 ? insured : held;
    return positionsWhere(providers, (provider) => names.length > 0 && !names.some((name) => accepts(provider, name)));
  });
}
