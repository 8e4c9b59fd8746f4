import { PATIENT_ID, type Vocabulary } from "../../headers.ts";
import { combine, INSURANCE, LOCATION, NAME } from "../spellings.ts";

const DOCTOR = `providerids providers pcps doctors npi ${combine(
  "provider prov prvdr pcp doctor dr physician phys clinician md gp",
  " id name npi no number fullname",
)}`;
const CHANNEL = "email emails sms text texts texting call calls phone voice mail letters contact";

const SPELLINGS = {
  id: PATIENT_ID.replace("patientid ", "patientid id ").replace(
    / patient$/,
    ` identifier uuid accountnumber accountno acctno acctnumber acct patientacctno pid pubpid externalid demographicno personnbr personnumber enterpriseid patnum chart pernbr mdrc mrnid hrn prn urnumber urno emisnumber emisno patientcode accountnbr acctnbr acctid recordid patient`,
  ),
  response_rate: "responserate responseprobability responseprob presponse responselikelihood",
  priority: "priority priorityweight",
  deceased: `deceased isdeceased dead died dod dateofdeath datedeceased dateexpired datedied deceasedboolean ${combine("deceased death dcsd expired", "flag date dt datetime ysn yn ind indicator dttm")} expired`,
  active: "active isactive activeflag activeind activeyn",
  alive: "alive isalive living isliving",
  inactive: "inactive isinactive inactiveflag inactiveyn archived isarchived deleted isdeleted",
  status: `${combine(" vital record chart enrollment registration roster living eligibility active account panel current membership", "status statuscode statusname statusdesc statusdescription statusc statuscname")} livingstatc livingstatcname`,
  end_date: `${combine("termination term disenrollment enrollmentend eligibilityend inactive transferout transferredout dismissal dismissed", "date dt")} ${combine("date", "inactive inactivated terminated disenrolled dismissed transferredout")}`,
  birth_date:
    "birthdate dateofbirth dob birthday birthdt born birthdatetime birthdttm bdate fechadenacimiento dayofbirth",
  birth_year: "birthyear yearofbirth yob dobyear",
  birth_month: "birthmonth monthofbirth dobmonth",
  age: "age ageyears ageinyears currentage edad ageyrs yrs yearsold agemonths ageinmonths agemos ageweeks ageinweeks agedays ageindays agegroup agerange ageband",
  age_unit: "ageunit ageunits ageuom",
  month: combine("year member enrollment eligibility coverage", "month"),
  ...LOCATION,
  mailing_street: combine(
    "mailing mail postal",
    "address street addr address1 addressline1 street1 address2 addressline2 street2",
  ),
  mailing_city: "mailingcity mailcity mailingaddresscity",
  mailing_state: "mailingstate mailstate mailingaddressstate",
  mailing_zip: combine("mailing mail mailingaddress", "zip zipcode postalcode"),
  max_miles: combine(
    "max maximum greatest",
    "miles distance distancemiles distancemi travelmiles traveldistance travel",
  ),
  language: `language languages lang idioma languagecode languagepreference languagespoken languagesspoken ${combine("preferred pref primary spoken", "language languages lang")}`,
  interpreter: `${combine("interpreter interp translator", " needed required req reqd flag yn")} ${combine("needs need requires", "interpreter translator")} intrptrneededyn`,
  gender_preference: `genderpreference genderpref preferredgender prefgender prefersgender ${combine("provider pcp doctor physician clinician", "genderpreference genderpref sexpreference")} ${combine("preferred pref prefers requested", "providergender pcpgender doctorgender physiciangender cliniciangender providersex")}`,
  needs: `needs need ${combine("conditions diagnoses problems", "code name description display")} careneeds healthneeds clinicalneeds medicalneeds specialneeds specialtyneeds specialtyneed specialtyneeded neededspecialty requiredspecialty conditions condition chronicconditions diagnoses problems problemlist activeproblems primarydiagnosis currenticd10list ${combine("diagnosis dx icd icd10 icd10cm", " code codes name description list")}`,
  insurance: `insurance insurer payer payor plan coverage carrier healthplan healthinsurance planname payername payorname benefitplan benefitplanname primaryinsurancecompanyname ${combine("insurance", "plan name type carrier company provider package")} ${combine("primary prim pri secondary", "insurance insurancename payer payor ins insname inspkgname coverage plan")}`,
  insurance_start: combine("insurance coverage policy plan", "start startdate effectivedate begindate"),
  insurance_end: combine("insurance coverage policy plan", "end enddate termdate terminationdate expirationdate"),
  departing_provider: `${combine("departing leaving outgoing retiring departed excluded exclude former old current cur assigned attributed primary prim pri usual default responsible panel empaneled attending family registered primarycare primcare curpcp pcp paneled resp rendering defaultrendering primarycaregiver", DOCTOR)} ${DOCTOR.replace(/^.* npi /, "")} generalpractitioner careteamlead mrp pcg rendering empaneledto paneledto assignedto`,
  earlier_providers: `${combine("earlier previous prev prior past seen lastseen previouslyseen", DOCTOR)} providersseen seenby lastseenby seenbefore priorrelationship earlierrelationship`,
  household: `${combine("household family hh fam", "id number no code key account ")} caseid casenumber caseno`,
  guardian: `${combine("guardian guarantor parent parentguardian responsibleparty headofhousehold", "id mrn patientid number no account accountnumber acct  name")} guardiansname guarid guarname guaracctid`,
  relationship: `${combine("relationshipto relationto relto", "guarantor head headofhousehold")} guarantorrelationship guarantorrelation ${combine("household family", "role relationship")}`,
  ...NAME,
  suffix: "suffix namesuffix generation",
  guardian_email: combine("guardian guardians parent guarantor", "email emailaddress"),
  guardian_phone: combine("guardian guardians parent guarantor", "phone phonenumber mobile cell"),
  preferred_name: "preferredname preferredfirstname goesby",
  mobile: `${combine("mobile cell", " phone number no phonenumber")} phonecell phonemobile`,
  phone: "phone phonenumber phoneno telephone tel homephone phonehome primaryphone preferredphone dayphone",
  email: "email emailaddress emailaddr primaryemail",
  opt_out: `optout optouts optedout unsubscribed dnc ${combine("donot no optout", CHANNEL)} ${combine(CHANNEL, "optout optedout")}`,
  consent: `hipaamail hipaavoice ${combine("consentto okto allow hipaaallow may can", CHANNEL)} ${combine(CHANNEL, "consent optin ok allowed")}`,
};

export type PatientField = keyof typeof SPELLINGS;

/** Read only for the directory. */
export const CONTACT_FIELDS: PatientField[] = [
  "name",
  "first_name",
  "last_name",
  "suffix",
  "preferred_name",
  "mailing_street",
  "mailing_city",
  "mailing_state",
  "guardian_email",
  "guardian_phone",
  "street",
  "street_2",
  "city",
  "mobile",
  "phone",
  "email",
];

export const PATIENT_FIELDS: Vocabulary<PatientField> = {
  spellings: SPELLINGS,
  prefix: /^(patient|member|beneficiary|bene|ptnt|pat|pt)?(home|residence)?(address(?=\D))?/,
  patterns: {
    gender_preference: /^(?=.*(gender|sex))(?=.*(pref|request)).*(prov|pcp|doctor|physician|clinician)/,
    language: /^(?!.*(interpret|written|proficien|barrier|need|prov|guardian)).*language/,
    zip: /^(?!.*(work|employer|bill|pharmacy|prov|pcp|clinic|emergency|birth|guarantor)).*(zip|zipcode|postalcode)$/,
    insurance: INSURANCE,
    max_miles: /^(?!.*(km|kilomet|min)).*(max|willing).*(miles|distance)/,
    departing_provider:
      /^(?!.*(date|reason|phone|fax|visit|new|next|pref|prev|prior|gender|loc|dep(t|artment)|clinic$|address|flag|has)).*(departing|retiring|leaving|outgoing|pcp|primarycare(?=p|doc)|usualgp)/,
  },
  repeatable: [
    ...CONTACT_FIELDS,
    ...(["opt_out", "consent"] as const),
    ...(["deceased", "inactive", "status", "end_date", "language", "needs", "insurance", "state", "country"] as const),
    ...(["departing_provider", "earlier_providers", "household", "guardian", "relationship"] as const),
  ],
};

/** What counts where a file gives the qualities. */
export const BESIDE_QUALITY: PatientField[] = [
  "id",
  "response_rate",
  "priority",
  "deceased",
  "active",
  "alive",
  "inactive",
  "status",
  "end_date",
  "month",
  "household",
  "guardian",
  "relationship",
  "opt_out",
  "consent",
];
