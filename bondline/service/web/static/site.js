// Conveniences only: every page works without this script.
"use strict";

const POLL_MILLISECONDS = 700;
const TYPING_PAUSE_MILLISECONDS = 150;

function followInput(form) {
  const sketch = document.getElementById("sketch");
  let timer;
  let latest = 0;

  const point = () => {
    const field = (document.activeElement.name ?? "").replace(/^joint\.|\.(min|max)$/g, "");
    for (const mark of sketch.querySelectorAll("[data-field]")) {
      mark.classList.toggle("pointed", mark.dataset.field === field);
    }
  };
  const redraw = async () => {
    const turn = ++latest;
    const body = new URLSearchParams(new FormData(form));
    const answer = await fetch(form.dataset.sketch, { method: "POST", body }).catch(() => null);
    const drawn = answer?.ok && !answer.redirected ? await answer.text() : null;
    if (turn !== latest) return;
    if (drawn) sketch.innerHTML = drawn;
    // A sketch that no longer shows the input must not look as if it did.
    sketch.toggleAttribute("aria-busy", !drawn);
    point();
  };
  form.addEventListener("focusin", point);
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(redraw, TYPING_PAUSE_MILLISECONDS);
  });
  // On going back, a browser restores the input without telling.
  addEventListener("pageshow", () => {
    if (performance.getEntriesByType("navigation")[0]?.type === "back_forward") redraw();
  });
}

async function followJob(bar) {
  const stage = document.getElementById("stage");
  try {
    const answer = await fetch(bar.dataset.follow);
    if (answer.redirected) return location.reload();
    const job = await answer.json();
    if (job.ended) return location.reload();
    bar.value = job.progress;
    stage.textContent = job.stage ?? "Waiting for a worker";
  } catch {
    stage.textContent = "The server does not answer. Trying again.";
  }
  return setTimeout(followJob, POLL_MILLISECONDS, bar);
}

// A page that comes back with faults cannot refill a file input, so the files are carried over.
async function sendKeepingFiles(form, submitter) {
  form.setAttribute("aria-busy", "true");
  const body = new FormData(form, submitter);
  const answer = await fetch(form.getAttribute("action"), { method: "POST", body }).catch(() => null);
  form.removeAttribute("aria-busy");
  if (!answer) return alert("It could not be sent. If a file has changed, choose it again.");
  if (answer.redirected) return location.assign(answer.url);
  const main = new DOMParser().parseFromString(await answer.text(), "text/html").querySelector("main");
  if (!main) return alert(`The server answered with the status ${answer.status}.`);
  for (const input of form.querySelectorAll("[type=file]")) {
    const fresh = main.querySelector(`[type=file][name="${input.name}"]`);
    if (fresh) fresh.files = input.files;
  }
  document.querySelector("main").replaceWith(main);
  nameFaults();
  return main.querySelector("[role=alert], #result")?.focus();
}

// The list of faults calls each field what the page calls it.
function nameFaults() {
  for (const link of document.querySelectorAll("[data-names]")) {
    const field = document.getElementById(link.dataset.names);
    const group = field?.closest("fieldset")?.querySelector("legend");
    const names = [group, field?.labels?.[0] ?? field?.querySelector("th")];
    const text = names.filter(Boolean).map((name) => name.firstChild.textContent.trim());
    if (text.length) link.textContent = text.join(", ");
  }
}

function openLinkedRule() {
  const target = document.getElementById(location.hash.slice(1));
  if (target?.matches("details")) target.open = true;
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.matches("[data-keep-files]")) {
    event.preventDefault();
    if (!form.hasAttribute("aria-busy")) sendKeepingFiles(form, event.submitter);
  } else if (form.matches("[data-tidy]")) {
    event.preventDefault();
    location.search = new URLSearchParams([...new FormData(form)].filter(([, value]) => value));
  }
});
addEventListener("hashchange", openLinkedRule);
document.querySelectorAll("form[data-sketch]").forEach(followInput);
document.querySelectorAll("progress[data-follow]").forEach(followJob);
nameFaults();
openLinkedRule();
