/** The people of an invented medical group, and how well each pair fits. */
import type { Fit, RosterPatient } from "@empanel/domain";
import type { Random } from "@empanel/matching";

const PLANS = ["Blue Shield PPO", "Aetna Choice", "Medicare", "Medicaid"];
const TOWN_MILES = 20;
/** Of households of 1, 2, … patients. */
const HOUSEHOLD_SIZES = [1, 1, 1, 1, 1, 1, 2, 2, 3, 4];
const FIT_KINDS: Fit[] = [
  { kind: "language", language: "es" },
  { kind: "gender" },
  { kind: "specialty", specialty: "Geriatrics" },
];
/** Each set of those, at the position that its bits give. */
export const FITS = Array.from({ length: 2 ** FIT_KINDS.length }, (_, bits) =>
  FIT_KINDS.filter((_, kind) => bits & (1 << kind)),
);

export interface Person {
  id: string;
  x: number;
  y: number;
  /** The kinds of fit that a patient wants, or a provider offers. */
  bits: number;
}
export type Doctor = Person & { takesMedicaid: boolean };
export type Member = Person & Pick<RosterPatient, "insurance" | "householdId" | "isChild" | "guardianId">;

export function inventedGroup(random: Random) {
  const counts = { patients: 0, providers: 0 };
  const somewhere = () => ({ x: TOWN_MILES * random.next(), y: TOWN_MILES * random.next() });
  const somePlan = () => PLANS[random.below(PLANS.length)];
  const someBits = () => random.below(FITS.length);
  return {
    somewhere,
    somePlan,
    provider: (): Doctor => ({
      id: `${1_900_000_000 + ++counts.providers}`,
      ...somewhere(),
      bits: someBits(),
      takesMedicaid: counts.providers % 3 > 0,
    }),
    /** A third and a fourth member are children of the first. */
    household(): Member[] {
      const size = HOUSEHOLD_SIZES[random.below(HOUSEHOLD_SIZES.length)];
      const ids = Array.from({ length: size }, () => `MRN${10_000_000 + ++counts.patients}`);
      const shared = { ...somewhere(), insurance: somePlan(), householdId: size > 1 ? `H-${ids[0]}` : undefined };
      return ids.map((id, at) => ({
        id,
        ...shared,
        bits: someBits() & someBits(),
        ...(at > 1 && { isChild: true, guardianId: ids[0] }),
      }));
    },
  };
}

/** The patient with their pairs, which name the providers by their positions in this list. */
export function rowOf({ x, y, bits, ...traits }: Member, providers: Doctor[]): RosterPatient {
  const row = { ...traits, providers: [], quality: [], miles: [], fits: [] };
  providers.forEach((provider, position) => {
    if (traits.insurance === "Medicaid" && !provider.takesMedicaid) return;
    const [miles, fit] = [Math.hypot(x - provider.x, y - provider.y), bits & provider.bits];
    row.providers.push(position);
    row.quality.push(Math.round(1e4 * (0.2 + 2.5 / (5 + miles) + 0.1 * FITS[fit].length)) / 1e4);
    row.miles.push(Math.round(10 * miles) / 10);
    row.fits.push(fit);
  });
  return row;
}

/** The same as `add-patient` and the API take it. */
export function withPairs(member: Member, providers: Doctor[]) {
  const { providers: positions, quality, miles, fits, ...traits } = rowOf(member, providers);
  const pairs = positions.map((position, at) => ({
    providerId: providers[position].id,
    quality: quality[at],
    miles: miles[at],
    fits: FITS[fits[at]],
  }));
  return { ...traits, pairs };
}
