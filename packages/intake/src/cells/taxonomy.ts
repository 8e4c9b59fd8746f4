/** A code of the NUCC Health Care Provider Taxonomy. */
const CODE = /\b\d{3}[0-9A-Z]{6}X\b/i;

/** Each name with the beginnings of its codes. The longest beginning that fits a code names it. */
const NAMES: Record<string, string> = {
  "Family Medicine": "207Q",
  "Adult Medicine": "207QA0505",
  "Adolescent Medicine": "207QA0000 207RA0000 2080A",
  "Geriatric Medicine": "207QG 207RG03",
  "General Practice": "208D",
  "Internal Medicine": "207R00",
  Pediatrics: "208000",
  "Nurse Practitioner": "363L00 363LC15",
  "Family Nurse Practitioner": "363LF 364SF",
  "Primary Care Nurse Practitioner": "363LP23",
  "Adult Nurse Practitioner": "363LA22 364SA22",
  "Gerontology Nurse Practitioner": "363LG 364SG",
  "Pediatric Nurse Practitioner": "363LP0200 364SP02",
  "Physician Assistant": "363A00 363AM",
  Resident: "3902",
  Cardiology: "207RC00 207RI0011 207RA0001 207RA0002 2080P0202",
  Endocrinology: "207RE 2080P0205",
  Gastroenterology: "207RG01 207RI0008 2080P0206",
  "Hematology and Oncology": "207RH0000 207RH0003 207RX 2080P0207",
  "Infectious Disease": "207RI02 2080P0208",
  Nephrology: "207RN 2080P0210",
  Pulmonology: "207RP 2080P0214",
  Rheumatology: "207RR 2080P0216",
  "Allergy and Immunology": "207K 207RA02 2080P0201",
  "Addiction Medicine": "207QA04 207RA04 2084A04",
  "Sports Medicine": "207QS00 207RS0010 2080S0010",
  Anesthesiology: "207L 3675 367H",
  Dermatology: "207N",
  "Emergency Medicine": "207P",
  "Obstetrics and Gynecology": "207V 363LX0001 363LW 367A",
  Orthopedics: "207X",
  Psychiatry: "2084P08 363LP08 364SP08",
  Neurology: "2084N",
  Radiology: "2085",
  Surgery: "2086 207T 363AS",
  Hospitalist: "208M",
  Specialist: "20 207QB 207QH 207QS12 363L 364S 1744",
  "Behavioral Health Counselor": "10",
  Dietitian: "13",
  "Allied Health": "1 2 3",
  Organization: "25 26 27 28 29 30 31 32 33 34 38",
};
const BY_BEGINNING = new Map(
  Object.entries(NAMES).flatMap(([name, codes]) => codes.split(" ").map((code) => [code, name])),
);

export function holdsTaxonomyCode(text: string): boolean {
  return CODE.test(text);
}

/** A specialty in words: the name of the code that the text holds, or else the text. */
export function specialtyName(text: string): string {
  const code = CODE.exec(text)?.[0].toUpperCase() ?? "";
  // These say only that the provider is a group, whose specialty another code gives.
  if (/^193[24]/.test(code)) return "";
  for (let length = code.length; length > 0; length--) {
    const name = BY_BEGINNING.get(code.slice(0, length));
    if (name) return name;
  }
  return text;
}
