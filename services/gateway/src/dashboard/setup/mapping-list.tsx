import { createHash } from "node:crypto";
import type { VNode } from "preact";
import { type Options, Select } from "../parts/forms.tsx";
import type { Mapping } from "./choices.ts";

export interface ListProps {
  mappings: Mapping[];
  kind: Mapping[0];
  from: string;
  /** What happens with no choice made. */
  usual: string;
  options: Options;
  label: string;
}

export function MappingList({ mappings, kind, from, usual, options, label }: ListProps): VNode {
  const chosen = mappings.find((mapping) => mapping[0] === kind && mapping[1] === from);
  const choices = options.map(([to, words]): Options[number] => [JSON.stringify([kind, from, to]), words]);
  const name = `mapping.${kind}.${createHash("sha1").update(from).digest("base64url")}`;
  return (
    <Select
      name={name}
      label={label}
      options={[["", chosen ? "(Undo my choice)" : usual], ...choices]}
      value={JSON.stringify(chosen)}
    />
  );
}
