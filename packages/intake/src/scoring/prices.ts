import type { Patient } from "../rosters/patients/patient.ts";

/** The price of a provider with no places. It is finite, so that such providers still have an order. */
const UNAFFORDABLE = 1e9;

/** How fast prices move: by `stride` when a provider's places fill once over, and by no more than `step` for one patient. */
export interface Pace {
  stride: number;
  step: number;
}

/**
 * The prices of the providers' places at one response rate, learned from one patient at a time by stochastic descent on
 * the dual of the assignment problem (as in Balseiro, Lu and Mirrokni, "Dual mirror descent for online allocation
 * problems", 2020). A price rises when a patient picks the provider, and all the while falls at the rate at which the
 * provider's places would be used if they lasted the whole roster.
 */
export interface Market {
  price: Float64Array;
  setPace(pace: Pace): void;
  /** Lets a patient pick by quality less price. Patients must come in random order. */
  visit(patient: Patient, quality: Float64Array, weight: number): void;
}

export function createMarket(capacity: number[], patients: Patient[], responseRate: number): Market {
  // Where nobody responds all are free, so a closed panel keeps the patients whom it suits best, for when it opens.
  const price = Float64Array.from(capacity, (places) => (places > 0 || responseRate === 0 ? 0 : UNAFFORDABLE));
  const rise = new Float64Array(capacity.length);
  const fall = new Float64Array(capacity.length);
  return {
    price,
    setPace({ stride, step }) {
      for (const [provider, places] of capacity.entries()) {
        rise[provider] = Math.min(step / responseRate, stride / places);
        fall[provider] = (rise[provider] * places) / patients.length;
      }
    },
    visit(patient, quality, weight) {
      const picked = lowerAndPick(price, fall, quality, weight);
      if (picked >= 0) price[picked] += rise[picked] * (patient.responseRate ?? responseRate);
    },
  };
}

/** Lowers every price by its fall, and gives the provider of the highest net quality, or -1 if none is above zero. */
function lowerAndPick(price: Float64Array, fall: Float64Array, quality: Float64Array, weight: number): number {
  let picked = -1;
  let best = 0;
  for (let provider = 0; provider < price.length; provider++) {
    const lower = price[provider] - fall[provider];
    // The larger of this and zero, with no branch to guess wrong.
    const asked = 0.5 * (lower + Math.abs(lower));
    price[provider] = asked;
    const net = weight * quality[provider] - asked;
    if (net > best) {
      best = net;
      picked = provider;
    }
  }
  return picked;
}
