/** The front desk's search in an encrypted directory of 100,000 patients, each query with a typing error. */
import { openDirectory } from "@empanel/directory";
import { createRandom } from "../../packages/matching/src/index.ts";
import { embedded } from "../support/cli.ts";
import { withBackend } from "../support/log.ts";

const [PATIENTS, QUERIES] = [100_000, 50];
const SYLLABLES = "an ber ci da el fó gar ha in jo ka lu mi nú os pe qui ra son ti ur va wen xi ya zo".split(" ");

const random = createRandom(1);
const digits = (count: number) => Array.from({ length: count }, () => random.below(10)).join("");
const word = (count: number) => Array.from({ length: count }, () => SYLLABLES[random.below(SYLLABLES.length)]).join("");

function swapped(text: string): string {
  const at = 1 + random.below(text.length - 2);
  return text.slice(0, at) + text[at + 1] + text[at] + text.slice(at + 2);
}

const entries = Array.from({ length: PATIENTS }, (_, patient) => {
  const [firstName, lastName] = [word(2 + random.below(2)), word(3 + random.below(2))];
  const birthDate = new Date(Date.UTC(1930, 0, random.below(34_000))).toISOString().slice(0, 10);
  const contact = { name: `${firstName} ${lastName}`, firstName, lastName, birthDate, phones: [`508${digits(7)}`] };
  return { patientId: `M${1_000_000 + patient}`, contact: { ...contact, address: [], optOut: [] } };
});

const KINDS = {
  name: ({ contact }) => `${contact.firstName} ${swapped(contact.lastName)}`,
  "last name and birth date": ({ contact }) => `${swapped(contact.lastName)} ${contact.birthDate}`,
  phone: ({ contact }) => swapped(contact.phones[0]),
  "id, with no error": ({ patientId }) => patientId,
};

async function timed<Result>(work: () => Promise<Result>): Promise<[number, Result]> {
  const startMs = performance.now();
  const result = await work();
  return [Math.round(performance.now() - startMs), result];
}

export function run(): Promise<void> {
  return withBackend(embedded(), async ({ vault }) => {
    const [writer, reader] = [0, 1].map(() => openDirectory(vault, () => ["a key for the benchmark"]));
    const byId = new Map(entries.map((entry) => [entry.patientId, entry]));
    const [writeMs] = await timed(() => writer.change("region", [...byId.keys()], (id) => byId.get(id)));
    const [openMs] = await timed(() => reader.search("region", ""));
    console.log(`${PATIENTS} patients: written in ${writeMs} ms; read, decrypted and indexed once in ${openMs} ms`);
    const rows = [];
    for (const [query, textOf] of Object.entries(KINDS)) {
      const times = [];
      let hits = 0;
      while (times.length < QUERIES) {
        const entry = entries[random.below(PATIENTS)];
        const [ms, found] = await timed(() => reader.search("region", textOf(entry)));
        times.push(ms);
        if (found.some(({ patientId }) => patientId === entry.patientId)) hits++;
      }
      times.sort((a, b) => a - b);
      rows.push({ query, "median ms": times[QUERIES / 2], "slowest ms": times.at(-1), found: `${hits}/${QUERIES}` });
    }
    console.table(rows);
  });
}
