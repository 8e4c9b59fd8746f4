/** The columns step: what each column was taken for, and the words in the files that were not understood. */
import { counted } from "@empanel/domain";
import type { ClinicInput, Inspection, Problem } from "@empanel/intake";
import type { VNode } from "preact";
import type { Gateway } from "../../gateway.ts";
import { inputOf, type Upload } from "../../http/uploads.ts";
import { type Options, Select } from "../parts/forms.tsx";
import { plainWords } from "../parts/plain-words.ts";
import { Table } from "../parts/table.tsx";
import { Warnings } from "../parts/warnings.tsx";
import { type Mapping, mappingsOf, rememberedMappings, withChoices } from "./choices.ts";

const PROBLEMS_SHOWN = 12;
const VALUES_SHOWN = 40;
const SAMPLES_SHOWN = 3;

const STATUS_OPTIONS: Options = [
  ["active", "Is a patient here"],
  ["inactive", "Is no longer a patient"],
  ["deceased", "Has died"],
];

interface ListProps {
  mappings: Mapping[];
  kind: Mapping[0];
  from: string;
  /** What happens with no choice made. */
  usual: string;
  options: Options;
  label: string;
}

function MappingList({ mappings, kind, from, usual, options, label }: ListProps): VNode {
  const chosen = mappings.find((mapping) => mapping[0] === kind && mapping[1] === from);
  const choices = options.map(([to, words]): Options[number] => [JSON.stringify([kind, from, to]), words]);
  const name = `mapping.${kind}.${Buffer.from(from).toString("base64url").slice(0, 200)}`;
  return (
    <Select
      name={name}
      label={label}
      options={[["", chosen ? "(Undo my choice)" : usual], ...choices]}
      value={JSON.stringify(chosen)}
    />
  );
}

function FileColumns(props: { file: Inspection["files"][number]; inspection: Inspection; mappings: Mapping[] }): VNode {
  const { roster, file, signature, columns } = props.file;
  const fields = props.inspection.fields[roster].map(({ field, label }): Options[number] => [field, label]);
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
): Promise<VNode> {
  const { threads, store } = gateway;
  const inspect = (mappings: Mapping[]): Promise<Inspection> =>
    threads.inspect(adapt(inputOf(gateway, withChoices(upload, mappings))));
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
      {problems.length > 0 ? <Problems problems={problems} /> : <Warnings warnings={warnings} />}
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
        <FileColumns key={`${file.roster} ${file.file}`} file={file} inspection={inspection} mappings={mappings} />
      ))}
    </div>
  );
}
