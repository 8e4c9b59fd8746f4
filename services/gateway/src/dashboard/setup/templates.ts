/** Workbooks to fill in, each with a few rows of invented people. */

import { LOOKS } from "@empanel/campaigns";
import { workbookBytes } from "@empanel/intake";
import { sendFile } from "../../http/downloads.ts";
import { WORKBOOK } from "../../http/workbook.ts";
import type { Dashboard } from "../routing.tsx";

const TEMPLATES = {
  patients: [
    "Patient ID;First Name;Last Name;Birth Date;Street;City;State;ZIP;Phone;Email;Language;Insurance;Needs;Priority;Household;Guardian;Departing Provider",
    "P001;Example;Parent;1985-04-12;1 Main St;Worcester;MA;01602;508-555-0101;parent@example.org;Spanish;Medicaid;diabetes;2;H1;;Dr. Leaving",
    "P002;Example;Child;2019-09-30;1 Main St;Worcester;MA;01602;508-555-0101;;Spanish;Medicaid;asthma;1;H1;P001;Dr. Leaving",
  ],
  providers: [
    "Provider ID;Name;Credentials;Specialty;Capacity;Gender;Languages;Insurance;Min Age;Max Age;Office;Street;City;State;ZIP;Phone",
    "D01;Dr. Example;MD;Family medicine;60;Female;English, Spanish;Medicaid, Medicare;0;;Main Office;2 Main St;Worcester;MA;01605;508-555-0100",
    "D02;Dr. Sample;DO;Pediatrics;40;Male;English;Medicaid;0;17;Main Office;2 Main St;Worcester;MA;01605;508-555-0100",
  ],
};

/** For an ongoing campaign nobody is leaving, and a provider has a limit. */
const OF_PANELS = {
  "panel-patients": TEMPLATES.patients.map((line) =>
    line.replace("Departing Provider", "Current Provider").replace("Dr. Leaving", "D01"),
  ),
  "panel-providers": TEMPLATES.providers.map((line) => line.replace("Capacity", "Panel Limit")),
};

export function addTemplates({ page }: Dashboard): void {
  for (const [name, lines] of Object.entries({ ...TEMPLATES, ...OF_PANELS })) {
    const [header, ...rows] = lines.map((line) => line.split(";"));
    page(`/templates/${name}.xlsx`, LOOKS.setup, async ({ reply }) =>
      sendFile(reply, `${name}.xlsx`, await workbookBytes([{ name, header, rows }]), WORKBOOK),
    );
  }
}
