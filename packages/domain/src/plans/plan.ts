/** What the publisher works out. A plan's menus arrive in numbered parts, each under Kafka's message limit. */
import { z } from "zod";
import { countSchema, idSchema, momentSchema, notesSchema } from "../campaign/fields.ts";
import { forecastSchema } from "./forecast.ts";

export const menuSchema = z.object({ patientId: idSchema, providerIds: z.array(idSchema) });
export type Menu = z.infer<typeof menuSchema>;

export const menusPartSchema = z.object({ planId: idSchema, index: countSchema, menus: z.array(menuSchema) });

const prices = z.array(z.number()).describe("Per provider, what those still to come lose if one place is taken now");
const responseRate = z.number().min(0).max(1).optional().describe("The share who are now expected to respond");

export const planResultSchema = z.object({
  forecast: forecastSchema.optional(),
  patients: countSchema.describe("The patients that the plan, and so its forecast, covers"),
  notes: notesSchema,
  prices: prices.optional(),
});
export type PlanResult = z.infer<typeof planResultSchema>;

export const pricingSchema = z.object({
  prices,
  responseRate,
  basis: countSchema.describe("The number of the last event that the prices allow for"),
  dueAt: momentSchema.optional().describe("In an ongoing campaign, when something next falls due if nothing changes"),
});
export type Pricing = z.infer<typeof pricingSchema>;

export const outlookSchema = z.object({
  forecast: forecastSchema,
  patients: countSchema.describe("The patients that the forecast covers"),
  basis: countSchema.describe("The number of the last event that the forecast allows for"),
  responseRate,
  cohort: z.string().optional().describe("Where the forecast is that of a cohort's draft"),
});
export type Outlook = z.infer<typeof outlookSchema>;
