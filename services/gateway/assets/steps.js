// A form in steps. The page is never left before the form has gone through, so the chosen files are not lost.
const SETTLE_MS = 250;
const UNSENT = "The files could not be sent. If one was saved again after you chose it, choose it once more.";

function alertOf(text) {
  const notice = Object.assign(document.createElement("p"), {
    className: "notice bad lines",
    textContent: text,
    role: "alert",
  });
  notice.dataset.blocks = "";
  return notice;
}

/** Gives the address that the answer leads to, or else what to show. */
async function post(url, form) {
  const answer = await fetch(url, { method: "POST", body: new FormData(form) }).catch(() => undefined);
  if (!answer) return { content: alertOf(UNSENT) };
  if (answer.redirected) return { address: answer.url };
  const { body } = new DOMParser().parseFromString(await answer.text(), "text/html");
  return {
    content: answer.ok ? body.firstElementChild : alertOf(body.querySelector("[role=alert]")?.textContent ?? UNSENT),
  };
}

export async function sendKeepingFiles(event) {
  const { target: form, submitter } = event;
  event.preventDefault();
  if (form.ariaBusy === "true") return;
  form.ariaBusy = "true";
  form.querySelector(":scope > [role=alert]")?.remove();
  const { address, content } = await post(form.action, form);
  if (address) return location.assign(address);
  form.ariaBusy = "false";
  submitter.parentElement.before(content);
  // The refusal may be that the preview is out of date, so it is made anew.
  form.dispatchEvent(new Event("input"));
}

export function guide(form) {
  const steps = [...form.querySelectorAll("[data-step]")];
  const marks = [...form.querySelectorAll(".steps li")];
  const [back, next] = form.querySelectorAll("[data-move]");
  const send = next.nextElementSibling;
  let current = 0;
  let asked = 0;
  let timer;
  let loading;

  async function load() {
    clearTimeout(timer);
    timer = undefined;
    const holder = steps[current].querySelector("[data-load]");
    if (!holder) return;
    const question = ++asked;
    holder.ariaBusy = "true";
    const { address, content } = await post(holder.dataset.load, form);
    if (question !== asked) return;
    if (address) return location.assign(address);
    const focused = holder.contains(document.activeElement) && document.activeElement.name;
    holder.replaceChildren(content);
    holder.ariaBusy = "false";
    if (focused) form.elements[focused]?.focus();
  }

  function show(index) {
    current = index;
    for (const [at, step] of steps.entries()) step.hidden = at !== index;
    for (const [at, mark] of marks.entries()) mark.ariaCurrent = at === index ? "step" : null;
    back.hidden = index === 0;
    next.hidden = index === steps.length - 1;
    send.hidden = !next.hidden;
    form.querySelector(":scope > [role=alert]")?.remove();
    loading = load();
  }

  function lacksFiles() {
    const { patients, providers, quality } = form.elements;
    const enough = form.querySelector("[data-takes-either-file]") ? [quality, patients, providers] : [quality];
    const lacking =
      enough.every(({ files }) => files.length === 0) && [patients, providers].find(({ files }) => files.length === 0);
    for (const field of [patients, providers]) field.setCustomValidity(field === lacking ? "Choose a file." : "");
  }

  async function move(by) {
    const from = current;
    if (by > 0) {
      lacksFiles();
      if (![...steps[from].querySelectorAll("input, select, textarea")].every((field) => field.reportValidity()))
        return;
      if (timer) loading = load();
      await loading;
      const blocker = steps[from].querySelector("[data-blocks]");
      if (blocker || current !== from) return blocker?.scrollIntoView({ block: "center" });
    }
    steps[from].querySelector("[data-load]")?.removeAttribute("aria-busy");
    show(from + by);
    steps[current].querySelector("h2").focus();
  }

  for (const button of [back, next]) button.addEventListener("click", () => move(Number(button.dataset.move)));
  form.addEventListener("input", ({ target }) => {
    // Other files have other columns.
    if (target.type === "file") for (const holder of form.querySelectorAll("[data-load]")) holder.replaceChildren();
    const holder = steps[current].querySelector("[data-load]");
    if (!holder || target.name === "acknowledged") return;
    holder.ariaBusy = "true";
    clearTimeout(timer);
    timer = setTimeout(() => {
      loading = load();
    }, SETTLE_MS);
  });
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || next.hidden || event.target.tagName !== "INPUT" || event.target.type === "file")
      return;
    event.preventDefault();
    move(1);
  });
  show(0);
}
