import { remembered } from "../maps.ts";

/** Risk tiers, and the flag of a column such as "High risk". The call list has all who stand out, so medium does not. */
const TIERS = [
  /^(very low|low|minimal|normal|routine|standard|medium|med|moderate|intermediate|rising|no|n|false)$/,
  /^(high|yes|y|true)$/,
  /^(very high|highest|urgent|critical)$/,
];

/** The priority that a word stands for, from 1 to 3, or else 0. */
export const priorityInWords = remembered((text: string): number => {
  const words = text
    .toLowerCase()
    .replace(/[\s_-]+/g, " ")
    .replace(/ (risk|priority)$/, "");
  return TIERS.findIndex((tier) => tier.test(words)) + 1;
});
