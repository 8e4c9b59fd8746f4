/** The columns step: what each column was taken for, and the words in the files that were not understood. */

import { counted } from "@empanel/domain";
import type { ClinicInput, Inspection, Problem } from "@empanel/intake";
import type { VNode } from "preact";
import type { Gateway } from "../../gateway.ts";
import { inputOf, type Upload } from "../../http/uploads.ts";
import type { Options } from "../parts/forms.tsx";
import { plainWords } from "../parts/plain-words.ts";
import { Table } from "../parts/table.tsx";
import { Warnings } from "../parts/warnings.tsx";
import { type Mapping, mappingsOf, rememberedMappings, withChoices } from "./choices.ts";
import { type ListProps, MappingList } from "./mapping-list.tsx";
import { isOngoing } from "./ongoing.tsx";
import { Questions } from "./questions.tsx";

const PROBLEMS_SHOWN = 12;
const VALUES_SHOWN = 40;
const SAMPLES_SHOWN = 3;

const STATUS_OPTIONS: Options = [
  ["active", "Is a patient here"],
  ["inactive", "Is no longer a patient"],
  ["deceased", "Has died"],
];

/** The fields whose names would not tell a reader what they are. */
const LABELS: Record<string, string> = {
  id: "ID",
  npi: "NPI",
  other_ids: "Other IDs",
  zip: "ZIP code",
  mailing_zip: "Mailing ZIP code",
  name: "Full name",
  suffix: "Jr, Sr or the like",
  address: "Whole address",
  street_2: "Apartment, or a further line",
  month: "Month of membership",
  max_miles: "Farthest they can travel, in miles",
  needs: "Needs or diagnoses",
  deceased: "Deceased, or date of death",
  guardian: "Guardian or guarantor",
  relationship: "Relationship to the guarantor",
  opt_out: "Do not contact",
  consent: "May be contacted",
  capacity: "Places for new patients",
  accepting: "Accepting new patients",
  closed: "Panel closed",
  is_pcp: "Is a primary care provider",
  entity_type: "Person or organization",
  office_id: "Office ID",
  primary_switch: "Marks the main specialty",
  speaks_language: "Speaks the language in the header",
  accepts_plan: "Accepts the plan in the header",
  refused_plans: "Plans not accepted",
  min_age: "Youngest age",
  max_age: "Oldest age",
};

const labelOf = (field: string): string =>
  LABELS[field] ?? field[0].toUpperCase() + field.slice(1).replaceAll("_", " ");

function FileColumns(props: {
  file: Inspection["files"][number];
  inspection: Inspection;
  mappings: Mapping[];
  isOngoing: boolean;
}): VNode {
  const { roster, file, signature, columns } = props.file;
  const fields = props.inspection.fields[roster].map((field): Options[number] => [
    field,
    props.isOngoing && field === "departing_provider" ? "The provider whom they have" : labelOf(field),
  ]);
  const labels = new Map(fields);
  const options: Options = [["ignore", "Leave it out"], ...fields.sort((a, b) => a[1].localeCompare(b[1]))];
  return (
    <section class="card stack">
      <h3>
        {roster === "patients" ? "Patients" : "Providers"} <span class="hint">{file}</span>
      </h3>
      <input type="hidden" name={`signature.${roster}`} value={signature} />
      <Table label={`Columns of ${roster} in ${file}`} columns={["Column", "For example", "Read as"]}>
        {columns.map(
          ({ header, samples, field }) =>
            header && (
              <tr key={header} class={field ? undefined : "unread"}>
                <th scope="row">{header}</th>
                <td class="hint">{samples.slice(0, SAMPLES_SHOWN).join(" · ")}</td>
                <td>
                  <MappingList
                    {...props}
                    kind={roster}
                    from={header}
                    usual={labels.get(field ?? "") ?? "Not read"}
                    options={options}
                    label={`${header} of the ${roster} is read as`}
                  />
                </td>
              </tr>
            ),
        )}
      </Table>
    </section>
  );
}

interface ValuesProps extends Pick<ListProps, "mappings" | "kind" | "usual" | "options"> {
  title: string;
  unknown: Inspection["unknownStatuses"];
}

/** A value that has been mapped is no longer unknown, and stays in the list so that the choice can be changed. */
function UnknownValues({ title, unknown, ...list }: ValuesProps): VNode | null {
  const counts = new Map(unknown.slice(0, VALUES_SHOWN).map(({ value, count }) => [value, counted(count, "patient")]));
  for (const [kind, from] of list.mappings) if (kind === list.kind && !counts.has(from)) counts.set(from, "");
  if (counts.size === 0) return null;
  return (
    <section class="card stack">
      <h3>{title}</h3>
      <Table label={title} columns={["In the file", "How many", "Means"]}>
        {[...counts]
          .sort(([a], [b]) => a.localeCompare(b))
          .map(([value, count]) => (
            <tr key={value}>
              <th scope="row">{value}</th>
              <td class="hint">{count}</td>
              <td>
                <MappingList {...list} from={value} label={`${value} means`} />
              </td>
            </tr>
          ))}
      </Table>
    </section>
  );
}

function inWords({ file, row, column, message }: Problem): string {
  return `${[file, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(", ")}: ${plainWords(message)}`;
}

function Problems({ problems }: { problems: Problem[] }): VNode {
  return (
    <div class="notice bad" role="alert" data-blocks>
      <p>
        <strong>The files cannot be used yet.</strong> Change what a column is read as, or mend the file and choose it
        again.
      </p>
      <ul>
        {problems.slice(0, PROBLEMS_SHOWN).map((problem) => (
          <li key={inWords(problem)}>{inWords(problem)}</li>
        ))}
        {problems.length > PROBLEMS_SHOWN && <li>{counted(problems.length - PROBLEMS_SHOWN, "more problem")}</li>}
      </ul>
    </div>
  );
}

/** `adapt` gives the upload as it would really be read. The form's first look at its files takes what was remembered. */
export async function columnsStep(
  gateway: Gateway,
  upload: Upload,
  adapt = (same: ClinicInput): ClinicInput => same,
  takesEither = false,
): Promise<VNode> {
  const { threads, store } = gateway;
  const inspect = (mappings: Mapping[]): Promise<Inspection> =>
    threads.inspect(adapt(inputOf(gateway, withChoices(upload, mappings), takesEither)));
  let mappings = mappingsOf(upload.fields);
  let inspection = await inspect(mappings);
  const remembered = upload.fields.hasColumns ? [] : await rememberedMappings(store, inspection);
  if (remembered.length > 0) [mappings, inspection] = [remembered, await inspect(remembered)];
  const { problems, warnings, files, unknownStatuses, unacceptedPlans, providersPlans } = inspection;
  return (
    <div class="stack">
      <input type="hidden" name="hasColumns" value="true" />
      {remembered.length > 0 && (
        <p class="notice">Your choices for the last files with these columns are used again.</p>
      )}
      {problems.length > 0 && <Problems problems={problems} />}
      <Questions warnings={warnings} mappings={mappings} />
      {problems.length === 0 && <Warnings warnings={warnings.filter(({ columns }) => !columns)} />}
      <UnknownValues
        title="Statuses that were not understood"
        kind="statuses"
        unknown={unknownStatuses}
        usual="Not decided"
        options={STATUS_OPTIONS}
        mappings={mappings}
      />
      <UnknownValues
        title="Insurance plans that no provider lists"
        kind="plans"
        unknown={unacceptedPlans}
        usual="Nobody accepts it"
        options={providersPlans.map((plan) => [plan, `The same as ${plan}`])}
        mappings={mappings}
      />
      {files.map((file) => (
        <FileColumns
          key={`${file.roster} ${file.file}`}
          file={file}
          inspection={inspection}
          mappings={mappings}
          isOngoing={takesEither || isOngoing(upload.fields)}
        />
      ))}
    </div>
  );
}
