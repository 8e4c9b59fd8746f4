// Comforts only: every page works without this script.
const REFRESH_MS = 1000;

function showLocalTimes() {
  for (const time of document.querySelectorAll("time")) {
    time.textContent = new Date(time.dateTime).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  }
}

async function refresh(live) {
  const answer = await fetch(`${live.dataset.source}?sequence=${live.dataset.sequence}`);
  if (answer.redirected) return location.reload();
  if (answer.status !== 200) return;
  const fresh = new DOMParser().parseFromString(await answer.text(), "text/html").getElementById("live");
  if (fresh.dataset.stage !== live.dataset.stage) return location.reload();
  // Whoever is using the keyboard keeps their place.
  const stops = (part) => [...part.querySelectorAll("a, button, [tabindex]")];
  const focused = stops(live).indexOf(document.activeElement);
  live.replaceWith(fresh);
  stops(fresh)[focused]?.focus({ preventScroll: true });
}

async function keepLive(pause) {
  pause.hidden = false;
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
    if (document.hidden || pause.querySelector("input").checked) continue;
    // While the gateway is away the page keeps what it has.
    await refresh(document.getElementById("live")).catch(() => undefined);
  }
}

showLocalTimes();
for (const field of document.getElementsByName("timeZone"))
  field.value = Intl.DateTimeFormat().resolvedOptions().timeZone;
document.addEventListener("submit", (event) => {
  const form = event.target;
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  if (form.ariaBusy === "true" || (question && !confirm(question))) return event.preventDefault();
  if (form.enctype !== "multipart/form-data") return;
  form.ariaBusy = "true";
  const label = event.submitter.textContent;
  event.submitter.textContent = "Reading the files…";
  addEventListener("pagehide", () => {
    form.ariaBusy = "false";
    event.submitter.textContent = label;
  });
});
const pause = document.getElementById("pause");
if (pause && document.getElementById("live").dataset.stage !== "closed") keepLive(pause);
