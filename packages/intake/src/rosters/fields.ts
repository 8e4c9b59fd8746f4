import { PATIENT_ID, PROVIDER_ID, type Vocabulary } from "../headers.ts";

const LOCATION = {
  latitude: "latitude lat geolat",
  longitude: "longitude lon lng long geolon geolng",
  zip: "zip zipcode zip5 zipcd postalcode postcode postal zippostalcode zippostal zip9 zip4 zipplus4 zcta codigopostal",
  address: "fulladdress address streetaddress addr",
};

/** Joins each of the first words to each of the second. */
function combine(firsts: string, seconds: string): string {
  return firsts
    .split(" ")
    .flatMap((first) => seconds.split(" ").map((second) => first + second))
    .join(" ");
}

const DOCTOR =
  "providerid providerids provider providers pcpid pcp pcps doctor doctors physician clinician providernpi pcpnpi npi providername pcpname";

const PATIENT_SPELLINGS = {
  id: PATIENT_ID.replace("patientid ", "patientid id ").replace(/ patient$/, " identifier uuid accountnumber patient"),
  response_rate: "responserate responseprobability responseprob presponse responselikelihood",
  priority: "priority priorityweight",
  deceased: `deceased isdeceased dead died deceasedflag deathflag dod deathdate dateofdeath deathdt deathdatetime deceaseddate deceaseddatetime deceasedboolean datedeceased`,
  active: "active isactive activeflag",
  status: "status vitalstatus recordstatus",
  birth_date:
    "birthdate dateofbirth dob birthday birthdt born birthdatetime bdate fechadenacimiento birthyear yearofbirth",
  age: "age ageyears ageinyears currentage edad",
  ...LOCATION,
  max_miles: combine(
    "max maximum greatest",
    "miles distance distancemiles distancemi travelmiles traveldistance travel",
  ),
  language: `language languages lang idioma languagecode languagepreference languagespoken languagesspoken ${combine("preferred pref primary spoken", "language languages lang")}`,
  gender_preference: `genderpreference genderpref preferredgender prefgender prefersgender ${combine("provider pcp doctor physician clinician", "genderpreference genderpref sexpreference")} ${combine("preferred pref prefers requested", "providergender pcpgender doctorgender physiciangender cliniciangender providersex")}`,
  needs:
    "needs need careneeds healthneeds clinicalneeds medicalneeds specialneeds specialtyneeds specialtyneed specialtyneeded neededspecialty requiredspecialty conditions condition chronicconditions diagnoses diagnosis problems problemlist",
  insurance: `insurance insurer payer payor plan coverage carrier healthplan healthinsurance planname payername payorname ${combine("insurance", "plan name type carrier company provider")} ${combine("primary secondary", "insurance payer payor")}`,
  departing_provider: `${combine("departing leaving outgoing retiring departed excluded exclude former old current assigned", DOCTOR)} pcp pcpid pcpnpi pcpname primarycareprovider generalpractitioner`,
  earlier_providers: `${combine("earlier previous prev prior past seen lastseen previouslyseen", DOCTOR)} providersseen seenby seenbefore priorrelationship earlierrelationship`,
};

const PROVIDER_SPELLINGS = {
  id: PROVIDER_ID.replace("providerid ", "providerid id ").replace(/npi providernpi.*identifier /, ""),
  npi: "npi npinumber nationalprovideridentifier",
  name: "name fullname displayname nombre",
  first_name: "firstname first givenname given frstnm fname",
  last_name: "lastname last familyname family surname lstnm lname",
  capacity: `capacity cap places slots spots seats openings vacancies maxnewpatients newpatientcapacity newpatientslots ${combine("open available remaining free", "capacity places slots spots seats")} ${combine("capacity places slots spots", "left open available remaining")}`,
  panel_size: "panelsize currentpanelsize currentpanel currentpatients panelcount patientcount activepatients",
  panel_limit:
    "panellimit maxpanelsize maxpanel panelmax maximumpanelsize panelcapacity panelcap targetpanelsize targetpanel paneltarget maxpatients",
  accepting: `accepting acceptingnew panelopen openpanel open isopen isaccepting panelstatus opentonewpatients ${combine("accepting accepts accept taking takes", "newpatients patients newpts")}`,
  closed: "closed panelclosed closedpanel isclosed",
  status: "status active isactive",
  ...LOCATION,
  office: "office location site clinic facility facilityname adrln1 adrsid",
  gender: "gender sex gndr gendercode sexcode",
  languages:
    "languages language lang langs idiomas speaks languagesspoken languagespoken spokenlanguages otherlanguages additionallanguages primarylanguage secondarylanguage",
  specialties:
    "specialties specialty speciality specialities specialization prispec secspec primaryspecialty secondaryspecialty subspecialty subspecialties expertise clinicalinterests specialinterests focus focusareas taxonomydescription especialidad",
  insurance: `insurance insurances insurers payers payer payors plans networks insuranceplans healthplans ${combine("accepted accepts", "insurance insurances plans payers")} ${combine("insurance insurances insuranceplans plans payers", "accepted")}`,
  speaks_language: "speakslanguage",
  accepts_plan: "acceptsplan",
  min_age: "minage minimumage agemin agefrom fromage youngestage minpatientage minageyears",
  max_age: "maxage maximumage agemax ageto toage oldestage maxpatientage maxageyears",
  age_range: "agerange ages agesseen agesserved agesaccepted agestreated agegroup patientages patientagerange",
};

export type PatientField = keyof typeof PATIENT_SPELLINGS;
export type ProviderField = keyof typeof PROVIDER_SPELLINGS;

const INSURANCE =
  /^(?!has|.*(member|subscriber|group|policy|date|phone|status|verif|expir|paid|amount|not|exclu|(id|no|num|number)$)).*(insurance|insurer|payer|payor)/;

export const PATIENT_FIELDS: Vocabulary<PatientField> = {
  spellings: PATIENT_SPELLINGS,
  prefix: /^(patient|member|pat|pt)?(home|residence)?(address(?=.))?/,
  patterns: {
    gender_preference: /^(?=.*(gender|sex))(?=.*(pref|request)).*(prov|pcp|doctor|physician|clinician)/,
    language: /^(?!.*(interpret|written|proficien|barrier|need|prov|guardian)).*language/,
    zip: /^(?!.*(work|employer|bill|pharmacy|prov|pcp|clinic|emergency|birth|guarantor)).*(zip|zipcode|postalcode)$/,
    insurance: INSURANCE,
    max_miles: /^(?!.*(km|kilomet|min)).*(max|willing).*(miles|distance)/,
    departing_provider: /^(?!.*(date|reason)).*(departing|retiring|leaving|outgoing)/,
  },
  repeatable: ["deceased", "language", "needs", "insurance", "departing_provider", "earlier_providers"],
};

export const PROVIDER_FIELDS: Vocabulary<ProviderField> = {
  spellings: PROVIDER_SPELLINGS,
  prefix:
    /^(rndrngprvdr|provider|prov|doctor|physician|clinician|practitioner|pcp)?(businesspracticelocationaddress|(office|practice|clinic|site|location)(?=zip|post|lat|lon|lng|addr))?/,
  patterns: {
    capacity:
      /^(?!.*(day|daily|week|month|pct|percent|appointment|appt))(?=.*(remaining|available|open|new|left)).*(capacity|slots|places|spots)/,
    accepting: /^(?!.*(date|medica|count|number)).*(accept|taking|open).*new(pat|pt)/,
    languages: /^(?!.*(interpret|patient)).*language/,
    specialties: /^(?!.*(code|id$|board)).*speciali?t(y|ies)/,
    insurance: INSURANCE,
    zip: /^(?!.*(mail|home|bill)).*(zip|zipcode|postalcode)$/,
    min_age: /^(?!.*(month|week|day))(min|youngest).*(?<!ile|langu|percent)age/,
    max_age: /^(?!.*(month|week|day))(max|oldest).*(?<!ile|langu|percent)age/,
  },
  repeatable: ["status", "languages", "specialties", "insurance"],
};

/** What is read where a quality file stands in for scoring. */
export const BESIDE_QUALITY: { patients: PatientField[]; providers: ProviderField[] } = {
  patients: ["id", "response_rate", "priority", "deceased", "active", "status"],
  providers: [
    "id",
    "name",
    "first_name",
    "last_name",
    "capacity",
    "panel_size",
    "panel_limit",
    "accepting",
    "closed",
    "status",
  ],
};

export function isRaceOrEthnicity(header: string): boolean {
  return /(?<![a-z])rac(e|ial)|raza|ethnic|hispanic|latino|ancestry/i.test(header.replace(/([a-z])([A-Z])/g, "$1 $2"));
}
