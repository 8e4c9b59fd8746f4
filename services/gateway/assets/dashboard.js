// Every page works without this script, but for the steps that show a form's effect before it is sent.
import { guide, sendKeepingFiles } from "./steps.js";

const REFRESH_MS = 1000;
const MINUTE_MS = 60_000;
const SECOND_CLICK_MS = 3000;
const sentAtMs = new WeakMap();

function showLocalTimes(root) {
  for (const time of root.querySelectorAll("time")) {
    time.textContent = new Date(time.dateTime).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  }
}

function fillLocalFields() {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  for (const field of document.querySelectorAll("[name=browserZone], [data-local-zone]")) field.value = timeZone;
  for (const field of document.querySelectorAll("[data-moment]")) {
    const moment = new Date(field.dataset.moment);
    field.value = new Date(moment - moment.getTimezoneOffset() * MINUTE_MS).toISOString().slice(0, 16);
  }
}

async function refresh(live) {
  const answer = await fetch(`${live.dataset.source}?sequence=${live.dataset.sequence}`);
  if (answer.redirected) return location.reload();
  if (answer.status !== 200) return;
  const fresh = new DOMParser().parseFromString(await answer.text(), "text/html").getElementById("live");
  if (fresh.dataset.stage !== live.dataset.stage) return location.reload();
  // A box that has been ticked stays ticked, and whoever is using the keyboard keeps their place.
  for (const { name } of live.querySelectorAll(":checked"))
    fresh.querySelector(`[name="${name}"]`)?.toggleAttribute("checked");
  const opened = [...live.querySelectorAll("details[open] > summary")].map(({ textContent }) => textContent);
  for (const summary of fresh.querySelectorAll("summary"))
    summary.parentElement.open = opened.includes(summary.textContent);
  const stops = (part) => [...part.querySelectorAll("a, button, summary, input:not([type=hidden]), [tabindex]")];
  const focused = stops(live).indexOf(document.activeElement);
  showLocalTimes(fresh);
  live.replaceWith(fresh);
  stops(fresh)[focused]?.focus({ preventScroll: true });
}

async function keepLive(pause) {
  pause.hidden = false;
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
    // Replacing a link or button under a pressed pointer would lose the click.
    if (document.hidden || pause.querySelector("input").checked || document.querySelector("#live :active")) continue;
    // While the gateway is away the page keeps what it has.
    await refresh(document.getElementById("live")).catch(() => undefined);
  }
}

showLocalTimes(document);
fillLocalFields();
for (const form of document.querySelectorAll("form:has([data-step])")) guide(form);
document.addEventListener("input", ({ target }) => {
  if (target.type === "range") target.nextElementSibling.textContent = target.value;
});
document.addEventListener("change", ({ target }) => target.closest("[data-sends-on-change]")?.requestSubmit());
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented) return;
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  if (question && !confirm(question)) return event.preventDefault();
  if (form.enctype === "multipart/form-data") return sendKeepingFiles(event);
  // A second click would do nothing more, but its answer would take the place of the first one's.
  if (form.method !== "post") return;
  if (event.timeStamp - (sentAtMs.get(form) ?? -Infinity) < SECOND_CLICK_MS) return event.preventDefault();
  sentAtMs.set(form, event.timeStamp);
});
// A browser may bring a page back as it was left, with boxes ticked that its forms know nothing of.
addEventListener(
  "pageshow",
  ({ persisted }) => persisted && document.querySelector("[data-sends-on-change]") && location.reload(),
);
// The answer to a form gets an address of its own, so that Back and Reload do not send the form again.
const { address } = document.querySelector("[data-address]")?.dataset ?? {};
if (address) history.replaceState(null, "", address);
document.querySelector("[data-back]")?.addEventListener("click", (event) => {
  if (history.length < 2) return;
  event.preventDefault();
  history.back();
});
if (document.querySelector("[data-reloads]")) {
  // Whoever has begun to type or to choose is not interrupted.
  const timer = setTimeout(() => location.reload(), 2 * REFRESH_MS);
  for (const type of ["pointerdown", "keydown"]) document.addEventListener(type, () => clearTimeout(timer));
}
const pause = document.getElementById("pause");
if (pause && document.getElementById("live").dataset.stage !== "closed") keepLive(pause);
