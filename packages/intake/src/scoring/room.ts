/**
 * Some rules keep a patient to the providers who are near, or who speak their language, if one of those has a place. In
 * an ongoing campaign that must be a place which this patient could get: not one with the provider whom they have, and
 * not one that those before them need.
 */
import { remembered } from "../maps.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import { FORBIDDEN, type Scorer } from "./scorer.ts";

/** Sets a place aside for one who may not have every provider with room. Tells whether they may have none of those. */
export function setPlaceAside(room: number[], mayHave: (provider: number) => boolean): { isStranded: boolean } {
  let [roomiest, isLimited] = [-1, false];
  for (let provider = 0; provider < room.length; provider++) {
    if (room[provider] <= 0) continue;
    if (!mayHave(provider)) isLimited = true;
    else if (roomiest < 0 || room[provider] > room[roomiest]) roomiest = provider;
  }
  if (isLimited && roomiest >= 0) room[roomiest]--;
  return { isStranded: isLimited && roomiest < 0 };
}

/** Tells each patient who has a place for them. Those who seek a provider use up `room` in turn. */
export function markRoom(patients: Patient[], seeks: (row: number) => boolean, room: number[], scorer: Scorer): void {
  const marked = remembered((key: string) => Uint8Array.from(key, Number));
  const without = (own: number[] = []): Uint8Array =>
    marked(room.map((places, provider) => Number(places > 0 && !own.includes(provider))).join(""));
  for (const [row, patient] of patients.entries()) {
    if (!seeks(row)) continue;
    patient.hasPlaces = without(patient.realProviders);
    scorer.score(patient);
    setPlaceAside(room, (provider) => scorer.quality[provider] !== FORBIDDEN);
  }
  const ofSettled = remembered((own: string) => without(JSON.parse(own)));
  for (const patient of patients) patient.hasPlaces ??= ofSettled(JSON.stringify(patient.realProviders ?? []));
}
