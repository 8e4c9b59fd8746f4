/** What the staff of an ongoing campaign send in a simulation. Its days pass in seconds. */
import { DAY_MS, PANEL_OCCASIONS } from "@empanel/domain";
import { askPanel, move } from "../../packages/domain/test/script.ts";

const ACTIONS = 12;
export const PLACE_AFTER_DAYS = 1500 / DAY_MS;

/** Each makes its action when it is called. */
export function panelActions(providerIds: string[], patientIds: string[], newIds: string[], { pick, soon }) {
  const occasions: string[] = [];
  const cohort = (kind = "") => occasions.findLast((name) => name.startsWith(kind)) ?? "first";
  const [provider, patient] = [() => pick(providerIds), () => pick([...patientIds, ...newIds])];
  const perhapsSoon = () => pick([undefined, soon(500), soon(3000)]);

  function ask() {
    const kind = pick(PANEL_OCCASIONS);
    occasions.push(`${kind}-${occasions.length}`);
    const terms = kind === "relief" ? { count: 1 } : { endsAt: perhapsSoon() };
    return askPanel(kind, provider(), { ...terms, cohort: cohort(), deadline: perhapsSoon() });
  }
  function welcome() {
    const pairs = providerIds.map((providerId) => ({ providerId, quality: pick([0.2, 0.5, 0.9]) }));
    return {
      type: "add-patient",
      patient: { id: pick(newIds), providerId: pick([undefined, undefined, provider()]), pairs },
    };
  }
  function rescore() {
    const row = { id: pick(patientIds), providers: [0], quality: [0.4], dropped: pick([undefined, [0]]) };
    return { type: "change-pairs", batch: { providerIds: [provider()], fits: [], patients: [row] } };
  }
  const actions = [
    ...new Array(4).fill(ask),
    welcome,
    welcome,
    rescore,
    () => ({
      type: "plan-capacity",
      providerId: provider(),
      startsAt: soon(pick([500, 3000])),
      capacity: pick([1, 4, 6]),
    }),
    () => ({ type: "end-leave", cohort: cohort("leave") }),
    () => ({ type: "move-return", cohort: cohort("leave"), endsAt: soon() }),
    () => ({ type: "call-off-departure", cohort: cohort("departure") }),
    () => ({ type: "set-cohort-deadline", cohort: cohort(), deadline: soon() }),
    () => ({ type: pick(["withdraw-patient", "reinstate-patient"]), patientId: patient() }),
    () => move(patient(), pick([null, provider()])),
    () => move(patient(), null, { by: "mistake" }),
  ];
  /** A leave in which some get cover and would keep it. Its end is left to the timer. */
  function coveredLeave() {
    const [away, cover] = [provider(), provider()];
    const placements = patientIds.map((patientId) => ({ patientId, providerId: cover }));
    return [
      () => askPanel("leave", away, { endsAt: soon(3000) }),
      () => ({ type: "place-rest", placements }),
      ...patientIds.slice(0, 3).map((id) => () => ({ type: "set-staying", patientIds: [id], stay: true })),
    ];
  }
  return [...pick([coveredLeave(), []]), ...Array.from({ length: ACTIONS }, () => pick(actions))];
}
