import type { Clinic } from "@empanel/intake";
import { findPair, type Menus, patientsWithoutMenu } from "@empanel/matching";
import { describeReasons } from "@empanel/words";
import { milesOf } from "../creating/upload.ts";
import { type MenuRow, WITHOUT_MENU } from "./menus.ts";

/** Every patient who gets no menu, those left out of the campaign too, with the reason in words. */
export function withoutMenu(clinic: Clinic, menus: Menus): { patientId: string; reason: string }[] {
  const excluded = new Map(clinic.excluded.map(({ patient, reason }) => [patient, reason]));
  return [
    ...patientsWithoutMenu(clinic.instance, menus).map(({ patient, reason }) => ({
      patientId: clinic.patientIds[patient],
      reason: excluded.get(patient) ?? WITHOUT_MENU[reason],
    })),
    ...clinic.leftOut,
  ];
}

export function* clinicMenuRows(clinic: Clinic, menus: Menus): Iterable<MenuRow> {
  const { instance, reasons, patientIds, providerIds } = clinic;
  const notes = new Map(withoutMenu(clinic, menus).map(({ patientId, reason }) => [patientId, reason]));
  for (const [patient, menu] of menus.entries()) {
    const offers = menu.map((provider, rank) => {
      const pair = findPair(instance, patient, provider);
      const words = describeReasons({ miles: milesOf(clinic, pair), fits: reasons?.fits[reasons.fit[pair]] ?? [] });
      return { providerId: providerIds[provider], rank: rank + 1, quality: instance.quality[pair], reasons: words };
    });
    yield { patientId: patientIds[patient], offers, note: notes.get(patientIds[patient]) };
  }
  for (const { patientId, reason } of clinic.leftOut) yield { patientId, offers: [], note: reason };
}
