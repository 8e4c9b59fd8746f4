// Plans menus from the example clinic's rosters, then replays a portal's log in which one patient cancels.
import { plan, readRosters, replay } from "empanel";

const files = { patients: "examples/clinic/patients.csv", providers: "examples/clinic/providers.csv" };
const clinic = await readRosters(files);
const { menus } = await plan(clinic, { policy: "top" });
console.log(`${menus.length} menus, ${clinic.warnings.length} warnings`);

const [first, second] = menus.map(({ patientId, providerIds }) => `${patientId},${providerIds[0]}`);
const log = `patient_id,provider_id,event\n${first},selected\n${second},selected\n${first},cancelled`;
const { outcomes } = await replay({ ...files, responses: { name: "log.csv", bytes: new TextEncoder().encode(log) } });
console.log(outcomes.map(({ outcome }) => outcome).join(", "));
