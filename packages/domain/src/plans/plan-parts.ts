/** A plan's menus arrive in numbered parts, each under Kafka's message limit, and then its result. */
import { z } from "zod";
import { countSchema, idSchema, notesSchema } from "../campaign/fields.ts";
import { NOBODY, type PlanParts, type ReadonlyCampaign, type ReadonlyPatient } from "../campaign/state.ts";
import { pricesSchema } from "../menus/prices.ts";
import { isAllowed } from "../patients/pairs.ts";
import { repeats } from "../patients/roster.ts";
import { forecastSchema } from "./forecast.ts";

export const menuSchema = z.object({ patientId: idSchema, providerIds: z.array(idSchema) });
export type Menu = z.infer<typeof menuSchema>;

export const menusPartSchema = z.object({ planId: idSchema, index: countSchema, menus: z.array(menuSchema) });
type MenusPart = z.infer<typeof menusPartSchema>;

export const planResultSchema = z.object({
  forecast: forecastSchema.optional(),
  patients: countSchema.describe("The patients that the plan, and so its forecast, covers"),
  notes: notesSchema,
  prices: pricesSchema.optional(),
});

/** What a planner sends last. It counts only if all the parts that it names have arrived. */
export const planEndSchema = z.object({ planId: idSchema, parts: countSchema, result: planResultSchema });

type Progress = Readonly<Pick<PlanParts, "planId" | "parts">>;

export const noPlanParts = (): PlanParts => ({ parts: 0, menus: [], raised: [] });

/** A planner that starts again may bring another plan, whose first part replaces the unfinished one. */
export function isNextPart(progress: Progress, part: MenusPart): boolean {
  return part.index === (part.planId === progress.planId ? progress.parts : 0);
}

export function isWhole(progress: Progress, end: z.infer<typeof planEndSchema>): boolean {
  return end.planId === progress.planId && end.parts === progress.parts;
}

export function addPart(progress: PlanParts, { planId, index, menus }: MenusPart): void {
  if (index === 0) progress.menus = [];
  progress.planId = planId;
  progress.parts = index + 1;
  for (const menu of menus) progress.menus.push(menu);
}

export function faultOfMenus(
  { providerIndex }: ReadonlyCampaign,
  menus: Menu[],
  patientOf: (id: string) => ReadonlyPatient | undefined,
): string | undefined {
  const broken = menus.find(({ patientId, providerIds }) => {
    const patient = patientOf(patientId);
    return (
      !patient || repeats(providerIds) || providerIds.some((id) => !isAllowed(patient, providerIndex.get(id) ?? NOBODY))
    );
  });
  return broken && `The menu of patient ${broken.patientId} is not made of allowed pairs.`;
}
