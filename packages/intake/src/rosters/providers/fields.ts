import { PROVIDER_ID, type Vocabulary } from "../../headers.ts";
import { combine, INSURANCE, LOCATION, NAME } from "../spellings.ts";

const SPELLINGS = {
  id: PROVIDER_ID.replace("providerid ", "providerid id ").replace(/npi providernpi.*identifier /, ""),
  npi: "npi npinumber nationalprovideridentifier rndrngnpi",
  other_ids: "otherids username login",
  ...NAME,
  last_name: `${NAME.last_name} family lastorgname`,
  capacity: `capacity cap places slots spots seats openings vacancies maxnewpatients newpatientcapacity newpatientslots ${combine("open available remaining free", "capacity places slots spots seats")} ${combine("capacity places slots spots", "left open available remaining")}`,
  panel_size: "panelsize currentpanelsize currentpanel currentpatients panelcount patientcount activepatients",
  panel_limit:
    "panellimit maxpanelsize maxpanel panelmax maximumpanelsize panelcapacity panelcap targetpanelsize targetpanel paneltarget maxpatients",
  accepting: `accepting acceptingnew panelopen openpanel open isopen isaccepting panelstatus opentonewpatients ${combine("accepting accepts accept taking takes", "newpatients patients newpts")}`,
  closed: "closed panelclosed closedpanel isclosed",
  status: "status active isactive activeyn activeflag activestatus statuscode employmentstatus basicstatus",
  inactive: "inactive isinactive terminated termed retired deleted",
  leaving: "leaving departing retiring isleaving isdeparting",
  start_date: combine("start hire effective begin join employmentstart contractstart networkeffective", "date dt"),
  end_date: `${combine("end term termination departure retirement separation leaving inactive deactivation npideactivation employmentend contractend networkterm close", "date dt")} lastday lastworkingday dateleft`,
  return_date: "npireactivationdate reactivationdate rehiredate",
  is_pcp: `pcp ispcp ${combine("pcp primarycare", "flag ind indicator yn eligible status")} primarycare isprimarycare primarycareprovider isprimarycareprovider actsaspcp pcporspecialist pcpspecialist`,
  entity_type: "entitytypecode entitytype entcd enumerationtype",
  role: "role type typename typec jobtitle title position stafftype profession discipline",
  credentials: "credentials credential credentialtext cred crdntls degree degrees",
  ...LOCATION,
  street: `${LOCATION.street} mailingaddress firstlinebusinesspracticelocationaddress st1`,
  street_2: `${LOCATION.street_2} secondlinebusinesspracticelocationaddress st2`,
  phone: "phone phonenumber telephone telephonenumber phnnumbr tel workphone",
  office:
    "office location site clinic facility facilityname officename clinicname practicename locationname sitename orgnm",
  office_id: "adrsid locationid officeid siteid",
  gender: "gender sex gndr gendercode sexcode",
  languages:
    "languages language lang langs idiomas speaks languagesspoken languagespoken spokenlanguages otherlanguages additionallanguages primarylanguage secondarylanguage",
  specialties: `primaryspecialty prispec primarytaxonomy specialties specialty speciality specialities specialtyname specialtydescription classification especialidad taxonomydescription taxonomy taxonomycode healthcareprovidertaxonomycode nucc nucccode taxonomiescode specialization secspec secondaryspecialty subspecialty subspecialties`,
  primary_switch: "healthcareproviderprimarytaxonomyswitch",
  interests: "interests expertise clinicalinterests specialinterests focus focusareas",
  insurance: `insurance insurances insurers payers payer payors plans plansplanid networks insuranceplans healthplans ${combine("accepted accepts", "insurance insurances plans payers")} ${combine("insurance insurances insuranceplans plans payers", "accepted")}`,
  refused_plans: `${combine("insurance insurances plans payers", "notaccepted nottaken excluded exclusions")} ${combine("excluded refused", "insurance insurances plans payers")} doesnotaccept`,
  speaks_language: "speakslanguage",
  accepts_plan: "acceptsplan",
  min_age:
    "minage minimumage agemin agefrom fromage youngestage minpatientage minageyears minagemonths minimumagemonths",
  max_age: "maxage maximumage agemax ageto toage oldestage maxpatientage maxageyears maxagemonths",
  age_range:
    "agerange ages agesseen agesserved agesaccepted agestreated agegroup patientages patientagerange agerestrictions agelimits",
};

export type ProviderField = keyof typeof SPELLINGS;

const FOR_THE_CARD: ProviderField[] = ["credentials", "street", "street_2", "city", "state", "phone", "office"];
const PRESENCE: ProviderField[] = ["status", "inactive", "leaving", "start_date", "end_date", "return_date"];

export const PROVIDER_FIELDS: Vocabulary<ProviderField> = {
  spellings: SPELLINGS,
  prefix:
    /^(rndrngprvdr|provider|prov|doctor|physician|clinician|practitioner|pcp)?(businesspracticelocationaddress|(office|practice|clinic|site|location)(?=zip|post|lat|lon|lng|addr|phone|city|state|street))?/,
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
  repeatable: [
    ...FOR_THE_CARD,
    ...PRESENCE,
    ...(["other_ids", "is_pcp", "entity_type", "role", "country", "office_id", "primary_switch"] as const),
    ...(["languages", "specialties", "interests", "insurance"] as const),
  ],
};

/** Whether the header of a capacity says that it counts the places which are left, and not the whole panel. */
export function saysOpenPlaces(header: string): boolean {
  return /open|avail|remain|free|new|left|vacan|slot|spot|room|take|spare|net\b|gap/i.test(header);
}

/** What counts where a file gives the qualities. */
export const BESIDE_QUALITY: ProviderField[] = [
  ...(["id", "npi", "name", "first_name", "last_name", "capacity", "panel_size", "panel_limit"] as const),
  ...(["accepting", "closed", "address", "zip", "specialties"] as const),
  ...FOR_THE_CARD,
  ...PRESENCE,
];
