/** A small clinic with names, families and several languages. Everyone in it is made up. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { newFolder } from "./cli.ts";

export const PATIENTS = `patient_id,first_name,last_name,birth_date,language,email,mobile,street,city,state,zip,household_id,guarantor_id,departing_provider
007,Zelda,Quarrington,1984-03-04,English,zelda@example.org,508-555-0142,12 Larch Street,Worcester,MA,01607,H1,007,D9
008,Ignatius,Quarrington,1982-06-11,English,ignatius@example.org,,12 Larch Street,Worcester,MA,01607,H1,008,D9
009,Wilhelmina,Quarrington,2019-01-20,English,zelda@example.org,,12 Larch Street,Worcester,MA,01607,H1,007,D9
010,Barnaby,Quarrington,2021-09-02,English,,,12 Larch Street,Worcester,MA,01607,H1,007,D9
011,José,Ybarrondo,1950-12-25,Spanish,jose@example.org,,4 Cedar Way,Worcester,MA,01609,,,D9
012,Hương,Đặng,1961-07-30,Vietnamese,,508-555-0177,90 Mill Road,Worcester,MA,01610,,,D9
013,Layla,Haddadeen,1975-02-14,Arabic,,,3 Pond Lane,Worcester,MA,01602,,,D9
`;

export const PROVIDERS = `provider_id,name,credentials,capacity,zip,gender,languages,specialty,office,phone
D1,Dr. Ana Alvarez,MD,4,01610,female,English|Spanish,family medicine,Main Street Clinic,508-555-0101
D2,Dr. Tom Brennan,DO,2,01602,male,English,family medicine,West Side Clinic,508-555-0102
D3,Linh Tran,NP,4,01609,female,English|Vietnamese,family medicine,Main Street Clinic,508-555-0103
D9,Dr. Ruth Okafor,MD,0,01609,female,English,family medicine,Main Street Clinic,508-555-0109
`;

export const CLINIC = {
  name: "Lakeside Family Health",
  phone: "508-555-0100",
  timeZone: "America/New_York",
  message: "Thank you for trusting us with your care.",
};

/** Writes the files, and gives the flags that name them. */
export function rosterFlags({ patients = PATIENTS, providers = PROVIDERS, clinic }: Record<string, unknown> = {}) {
  const folder = newFolder();
  const files = { "patients.csv": patients, "providers.csv": providers, "clinic.json": JSON.stringify(clinic) };
  return Object.entries(files).flatMap(([name, text]) => {
    if (!text) return [];
    writeFileSync(join(folder, name), `${text}`);
    return [
      `--${name.split(".")[0]}`,
      join(folder, name),
      ...(name === "patients.csv" ? ["--as-of", "2026-01-01"] : []),
    ];
  });
}
