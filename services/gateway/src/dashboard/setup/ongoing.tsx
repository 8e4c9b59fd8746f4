/** What setting up asks and shows for a clinic that keeps its panels all year. */

import { type ClinicDetails, counted, formats, type OngoingTerms } from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import type { VNode } from "preact";
import { type Fields, queryString } from "../../http/fields.ts";
import { asFields, Check, Field } from "../parts/forms.tsx";
import { Figure, Table } from "../parts/table.tsx";

const USUAL_DAYS = 14;

export const isOngoing = (values: Fields): boolean => values.ongoing === "true";

export const ongoingFields = (
  terms: OngoingTerms,
  { invitations, results }: NonNullable<ClinicDetails["schedule"]> = {},
): Fields => asFields({ ongoing: true, placeAfterDays: terms.placeAfterDays, invitations, results });

export const usualOngoing = (hasMail: boolean): Fields =>
  ongoingFields({ placeAfterDays: USUAL_DAYS }, { invitations: hasMail, results: hasMail });

/** The two kinds ask different things, so each is a page of its own. */
export function KindChoice({ values, learnFrom }: { values: Fields; learnFrom?: string }): VNode {
  const kinds = [
    [undefined, "A doctor is leaving"],
    ["true", "We keep our panels all year"],
  ] as const;
  return (
    <div class="card stack tight">
      <h3>What is the campaign for?</h3>
      <nav class="row filters" aria-label="What the campaign is for">
        {kinds.map(([ongoing, words]) => (
          <a
            key={words}
            href={`/new${queryString({ ongoing, learnFrom })}`}
            aria-current={ongoing === values.ongoing || undefined}
          >
            {words}
          </a>
        ))}
      </nav>
      <p class="hint">
        {isOngoing(values)
          ? "It has no end. Everyone keeps their provider, and new patients, departures, leaves and full panels draw on the same places."
          : "Their patients choose another provider by a deadline, and then the campaign is closed."}
      </p>
    </div>
  );
}

export function OngoingFields({ values }: { values: Fields }): VNode {
  return (
    <>
      <div class="columns">
        <Field
          name="placeAfterDays"
          label="Place a new patient after so many days"
          hint="Until then they can choose. If you leave it empty, they wait until you place them."
          type="number"
          min={0}
          max={365}
          values={values}
        />
      </div>
      <Check
        name="invitations"
        label="Welcome each new patient by itself"
        hint="And invite those whom you ask later. Nobody else is written to."
        values={values}
      />
      <Check name="results" label="Tell each of them by itself who their provider is" values={values} />
    </>
  );
}

export const scheduleFrom = ({ invitations, results }: Fields, before?: ClinicDetails): ClinicDetails["schedule"] => ({
  ...before?.schedule,
  invitations: Boolean(invitations),
  results: Boolean(results),
});

export function PanelsRead({ clinic }: { clinic: Clinic }): VNode {
  const { patientIds, providerIds, providerNames, traits = [], instance, excluded, leftOut } = clinic;
  const sizes = new Map<string | undefined, number>();
  for (const row of patientIds.keys())
    sizes.set(traits[row]?.providerId, (sizes.get(traits[row]?.providerId) ?? 0) + 1);
  const without = sizes.get(undefined) ?? 0;
  const barred = excluded.filter(({ patient }) => traits[patient]?.providerId === undefined).length;
  return (
    <>
      <div>
        <p class="headline">{`${formats.whole(patientIds.length - without)} of ${counted(patientIds.length, "patient")} have a provider`}</p>
        <p class="hint">
          {without > 0 && `${formats.whole(without)} would be welcomed as new, and asked to choose. `}
          {leftOut.length > 0 && `Left out as dead or gone: ${formats.whole(leftOut.length)}.`}
        </p>
      </div>
      {barred > 0 && (
        <p class="notice warning">{`The rules let no provider take ${formats.whole(barred)} of those who have none.`}</p>
      )}
      <Table label="The panels that were read" columns={["Provider", "#Patients", "#Limit", "#Over it"]}>
        {providerIds.map((id, position) => {
          const [size, limit] = [sizes.get(id) ?? 0, instance.capacity[position]];
          return (
            <tr key={id}>
              <th scope="row">{providerNames[position] || id}</th>
              <Figure>{size}</Figure>
              <Figure>{limit}</Figure>
              <Figure>{size > limit ? size - limit : ""}</Figure>
            </tr>
          );
        })}
      </Table>
    </>
  );
}
