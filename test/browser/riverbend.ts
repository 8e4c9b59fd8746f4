/** The files of an invented clinic, as its record system exports them: with a title, a footer and its own headers. */
import { workbookBytes } from "@empanel/intake";
import { createRandom } from "@empanel/matching";

const FIRST =
  "Ada Ben Cleo Dev Elena Femi Grace Hugo Iris Jamal Kira Luis Mona Nils Olga Pete Quinn Rosa Sam Tess".split(" ");
const LAST =
  "Abbott Baptiste Castillo Dunne Eze Fontaine Gill Hale Ito Joyce Kowalski Lund Mehta Nash Osei Pruitt".split(" ");
const ZIPS = ["01602", "01603", "01604", "01605", "01606", "01609", "01610", "01545", "01562"];
const HEADER =
  "MRN;Last Name;First Name;DOB;Street;City;State;Zip;Cell Phone;Email;Language;Primary Insurance;Family ID;Guarantor MRN;Priority;Status;PCP";

const workbook = async (name: string, [header, ...rows]: string[][]) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: await workbookBytes([{ name: "Report", header, rows }]),
});

/** Those whom the story needs by name. */
export const CAST = [
  "1001;Núñez;Dolores;03/14/1951;8 Elm St;Worcester;MA;01610;508-555-0111;;Spanish;Medicare;;;1;Active",
  "1002;Whitlock;Maya;07/02/1988;5 Oak St;Worcester;MA;01604;508-555-0112;maya@example.org;English;Medicaid;F1;1002;1;Active",
  "1003;Whitlock;Theo;01/20/2018;5 Oak St;Worcester;MA;01604;508-555-0112;;English;Medicaid;F1;1002;1;Active",
  "1004;Whitlock;June;09/09/2021;5 Oak St;Worcester;MA;01604;508-555-0112;;English;Medicaid;F1;1002;1;Active",
  "1005;Yarborough;Walt;11/30/1960;2 Ash St;Worcester;MA;01602;508-555-0113;walt@example.org;English;Aetna;;;1;Active",
  "1006;Zielinski;Vera;05/05/1944;9 Fir St;Worcester;MA;01605;508-555-0114;vera@example.org;English;Medicare;;;5;Active",
  "1007;Upshaw;Cal;02/17/1979;4 Yew St;Worcester;MA;01606;508-555-0115;;English;Tricare;;;1;Active",
  "1008;Vickery;Bo;08/08/1971;6 Bay St;Worcester;MA;01603;508-555-0116;bounce@example.org;English;Aetna;;;1;Active",
];

function invented(count: number, firstId: number): string[] {
  const random = createRandom(firstId);
  const pick = (items: string[]) => items[random.below(items.length)];
  const rows: string[] = [];
  while (rows.length < count) {
    const [guarantor, last, zip] = [firstId + rows.length, pick(LAST), pick(ZIPS)];
    const [year, language] = [1940 + random.below(60), random.next() < 0.15 ? "Spanish" : "English"];
    const plan = year < 1960 ? "Medicare" : pick(["Medicaid", "Aetna", "Blue Cross"]);
    const email = random.next() < 0.6 ? `patient${guarantor}@example.org` : "";
    const size = Math.min(count - rows.length, year > 1975 ? 1 + random.below(3) : 1);
    for (let member = 0; member < size; member++) {
      const born = `0${1 + random.below(9)}/${13 + random.below(15)}/${member === 0 ? year : 2014 + random.below(10)}`;
      const home = `${guarantor % 97} Mill Rd;Worcester;MA;${zip};508-555-${guarantor};${email}`;
      const priority = random.next() < 0.02 ? 5 : 1;
      rows.push(
        `${guarantor + member};${last};${pick(FIRST)};${born};${home};${language};${plan};F${guarantor};${guarantor};${priority};Active`,
      );
    }
  }
  return rows;
}

function report(name: string, doctor: string, rows: string[]) {
  const lines = [
    `Patient panel of ${doctor}`,
    "",
    HEADER,
    ...rows.map((row) => `${row};${doctor}`),
    "",
    `Total patients: ${rows.length}`,
  ];
  return workbook(
    name,
    lines.map((line) => line.split(";")),
  );
}

const THIS_YEAR = [...CAST, ...invented(592, 2000)];
const GONE = "1009;Xavier;Al;01/13/1930;1 Elm St;Worcester;MA;01610;;;English;Medicare;;;1;Expired";

export const lastYear = () => report("panel-last-year.xlsx", "Dr. Park", invented(540, 2000));
export const thisYear = () => report("panel.xlsx", "Dr. Park", [...THIS_YEAR, GONE]);
export const secondPanel = () => report("panel-lee.xlsx", "Dr. Lee", invented(100, 5000));

/** They have 697 places, which is two fewer than both panels need. Nobody takes Tricare. */
export function providers() {
  const plans = "Medicaid, Medicare, Aetna, Blue Cross";
  const lines = [
    "Provider ID;Provider Name;Degree;Specialty;Can Take;Zip;Languages;Plans Accepted;Office;Phone",
    `D1;Dr. Ana Alvarez;MD;Family Medicine;110;01610;English, Spanish;${plans};Main Street;508-555-0101`,
    `D2;Dr. Tom Brennan;DO;Internal Medicine;90;01602;English;${plans};West Side;508-555-0102`,
    `D3;Dr. Mei Chen;MD;Family Medicine;100;01605;English, Mandarin;${plans};North End;508-555-0103`,
    `D4;Dr. Rui Duarte;MD;Family Medicine;97;01604;English, Spanish;${plans};East Side;508-555-0104`,
    "D5;Dr. Kay Ellis;MD;Family Medicine;80;01545;English;Medicare, Aetna, Blue Cross;Shrewsbury;508-555-0105",
    `D6;Dr. Omar Farouk;MD;Internal Medicine;80;01609;English, Arabic;${plans};West Side;508-555-0106`,
    `D7;Dr. Lena Greene;MD;Pediatrics;60;01606;English;${plans};North End;508-555-0107`,
    `D8;Linh Tran;NP;Family Medicine;80;01603;English, Vietnamese;${plans};Main Street;508-555-0108`,
  ];
  return workbook(
    "providers.xlsx",
    lines.map((line) => line.split(";")),
  );
}
