/** What households add to a plan's time: the same patients and pairs, with and without them, on one thread. */
import { planSettingsSchema } from "@empanel/domain";
import { type Instance, type PlanSettings, plan } from "@empanel/matching";
import { familyPractice } from "../../packages/matching/test/families.ts";
import { round } from "./command-cost.ts";

const [PATIENTS, PROVIDERS] = [100_000, 2000];
/** The providers within a home's reach. Ages and insurance leave a patient about 100 of them. */
const REACH = 160;
const TARGET = 1.5;

const CASES = {
  "fixed menus": {},
  "fixed menus, placing everyone": { placeEveryone: true },
  "live menus, placing everyone": { placeEveryone: true, liveMenus: true },
};

async function secondsAndScenarios(instance: Instance, settings: PlanSettings): Promise<[number, number]> {
  const before = process.cpuUsage();
  const { forecast } = await plan(instance, settings);
  const { user, system } = process.cpuUsage(before);
  return [(user + system) / 1e6, forecast.scenarios];
}

export async function run(): Promise<void> {
  const instance = familyPractice(PATIENTS, PROVIDERS, 1, REACH);
  const pairs = Math.round(instance.provider.length / PATIENTS);
  console.log(
    `${PATIENTS} patients in households of 1 to 5, with ${pairs} pairs each. Menus and forecast, in CPU seconds.`,
  );
  const rows = [];
  for (const [name, given] of Object.entries(CASES)) {
    const settings = planSettingsSchema.parse(given);
    const [alone, scenariosAlone] = await secondsAndScenarios({ ...instance, households: undefined }, settings);
    const [together, scenariosTogether] = await secondsAndScenarios(instance, settings);
    const ratio = round(together / alone, 2);
    rows.push({
      case: name,
      without: round(alone, 1),
      with: round(together, 1),
      scenarios: `${scenariosAlone}, ${scenariosTogether}`,
      ratio,
      met: ratio <= TARGET,
    });
  }
  console.table(rows);
}
