/** What the manager is asked about the files: columns that could not be read, and hidden rows. */
import { counted, type Warning } from "@empanel/domain";
import { MEANINGS, type Meaning } from "@empanel/intake";
import type { VNode } from "preact";
import { Table } from "../parts/table.tsx";
import { headerAndValue, type Mapping } from "./choices.ts";
import { MappingList } from "./mapping-list.tsx";

const IN_WORDS: Record<Meaning, string> = {
  nothing: "It does not matter",
  left: "They have left",
  died: "They have died",
  "no-contact": "Do not contact them",
  "no-email": "Do not email them",
  "no-text": "Do not text them",
  "no-call": "Do not call them",
  "no-letter": "Do not send them letters",
  "no-guardian": "No guardian chooses for them",
  "not-offered": "Do not offer them",
};

interface Props {
  warnings: Warning[];
  mappings: Mapping[];
}

/** A value that has been answered is no longer asked about, and stays in the list so that the answer can be changed. */
function ColumnQuestions({ roster, warnings, mappings }: Props & { roster: "patients" | "providers" }): VNode {
  const kind = `${roster}-meanings` as const;
  const columns = new Map<string, Map<string, string>>();
  const add = (header: string, value: string, count: string): void =>
    void columns.set(header, (columns.get(header) ?? new Map()).set(value, count));
  for (const [of, from] of mappings) if (of === kind) add(...headerAndValue(from), "");
  for (const { header, values } of warnings.flatMap((one) => (one.roster === roster && one.columns) || []))
    for (const { value, count, row } of values)
      add(header, value, `${counted(count, roster.slice(0, -1))}, as in row ${row}`);
  return (
    <>
      {[...columns].sort().map(([header, values]) => (
        <section key={header} class="card stack">
          <h3>{`What does “${header}” say about the ${roster}?`}</h3>
          <Table label={`The values of ${header}`} columns={["In the file", "How many", "Means"]}>
            {[...values].sort().map(([value, count]) => (
              <tr key={value}>
                <th scope="row">{value}</th>
                <td class="hint">{count}</td>
                <td>
                  <MappingList
                    mappings={mappings}
                    kind={kind}
                    from={`${header}\n${value}`}
                    usual="Not decided"
                    options={MEANINGS[roster].map((meaning) => [meaning, IN_WORDS[meaning]])}
                    label={`${value} under ${header} means`}
                  />
                </td>
              </tr>
            ))}
          </Table>
        </section>
      ))}
    </>
  );
}

export function Questions({ warnings, mappings }: Props): VNode {
  const hasHidden = warnings.some(({ code }) => code === "hidden-rows") || mappings.some(([kind]) => kind === "hidden");
  return (
    <>
      <ColumnQuestions roster="patients" warnings={warnings} mappings={mappings} />
      <ColumnQuestions roster="providers" warnings={warnings} mappings={mappings} />
      {hasHidden && (
        <section class="card stack">
          <h3>Do the hidden rows belong in the campaign?</h3>
          <MappingList
            mappings={mappings}
            kind="hidden"
            from="rows"
            usual="Not decided"
            options={[
              ["read", "Yes, take them like all the others"],
              ["skip", "No, take only the rows that show"],
            ]}
            label="Hidden rows"
          />
        </section>
      )}
    </>
  );
}
