// Saves a paper's answers as they are typed. Without this script the form's own buttons do it.
"use strict";

const PAUSE = 600; // milliseconds of quiet before a save
const LONGEST_PAUSE = 3000;
const LOOK_EVERY = 30000;
const GIVE_UP_AFTER = 15000;
const LONGEST_RETRY = 8000;

const form = document.getElementById("paper");
const statusLine = document.getElementById("status");
const home = form.getAttribute("action");
const tab = crypto.getRandomValues(new Uint32Array(3)).join("-");
const fields = new Map([...form.querySelectorAll("[data-field]")].map((box) => [box.dataset.field, fieldIn(box)]));

let turn = 0;
let failures = 0;
let timer = 0;
let firstUnsent = 0;
let sending = Promise.resolve();
let stopped = "";
let paperChanged = false;
let leaving = false;

function isTicked(input) {
  return input.type === "radio" || input.type === "checkbox";
}

function fieldIn(box) {
  const inputs = [...box.querySelectorAll("input:not([type=hidden]), textarea")];
  const seen = box.querySelector("input[type=hidden]");
  const isChoice = isTicked(inputs[0]);
  return {
    box,
    inputs,
    seen,
    unsaved: "unsaved" in seen.dataset,
    refused: "",
    read: () => inputs.filter((input) => !isChoice || input.checked).map((input) => input.value),
    write: (boxes) =>
      inputs.forEach((input, place) => {
        if (isChoice) input.checked = boxes.includes(input.value);
        else input.value = boxes[place] ?? "";
      }),
  };
}

const namesOf = (test) => [...fields].filter(([, field]) => test(field)).map(([name]) => name);

function showStatus() {
  const unsaved = namesOf((field) => field.unsaved);
  const refused = namesOf((field) => field.refused);
  const lost = unsaved.length ? `Not saved: ${unsaved.join(", ")}. Copy that, and tell your lecturer.` : "Your answers are saved.";
  let trouble = "";
  if (stopped) trouble = `${stopped} ${lost}`;
  else if (failures && unsaved.length) trouble = "Not saved yet: the server is not answering. Keep this page open; it is trying again.";
  else if (failures) trouble = "The server is not answering. What you have typed so far is saved.";
  else if (refused.length) trouble = `Not saved: ${refused.join(", ")}. See the note under the field.`;
  else if (paperChanged) trouble = "Your lecturer has changed the paper. Reload the page; your answers stay.";
  const words = trouble || (unsaved.length ? "Saving…" : "All answers saved");
  if (statusLine.textContent !== words) statusLine.textContent = words;
  statusLine.parentElement.classList.toggle("trouble", Boolean(trouble));
}

// What is not saved yet outlives a reload. It stays in this tab alone, since the computer may be shared.
function keepUnsaved() {
  const kept = namesOf((field) => field.unsaved).map((name) => [name, fields.get(name).read(), fields.get(name).seen.value]);
  try {
    if (kept.length) sessionStorage.setItem(home, JSON.stringify(kept));
    else sessionStorage.removeItem(home);
  } catch {
    // Storage is turned off or full. The warning on leaving the page still stands.
  }
}

function restoreUnsaved() {
  try {
    for (const [name, boxes, seen] of JSON.parse(sessionStorage.getItem(home) ?? "[]")) {
      const field = fields.get(name);
      if (!field || field.unsaved) continue;
      field.write(boxes);
      field.seen.value = seen;
      field.unsaved = true;
    }
  } catch {
    // Nothing usable was kept.
  }
}

function saveIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(save, delay);
}

function save() {
  clearTimeout(timer);
  sending = sending.then(exchange);
  return sending;
}

async function exchange() {
  const answers = {};
  for (const [name, field] of fields) {
    answers[name] = { seen: field.seen.value };
    if (field.unsaved && !field.refused) answers[name].boxes = field.read();
  }
  firstUnsent = 0;
  const deadline = new AbortController();
  const waiting = setTimeout(() => deadline.abort(), GIVE_UP_AFTER);
  try {
    const response = await fetch(`${home}/answers`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ tab, turn: ++turn, answers }),
      signal: deadline.signal,
    });
    if (response.status === 404) stopped = "This link no longer works.";
    else if (response.status === 409) stopped = (await response.json()).stopped;
    else if (response.ok) take(await response.json(), answers);
    else throw new Error(response.statusText);
    failures = 0;
  } catch {
    failures += 1;
  }
  clearTimeout(waiting);
  keepUnsaved();
  showStatus();
  const more = !stopped && namesOf((field) => field.unsaved && !field.refused).length;
  // At random moments, so that a class does not come back all at once.
  saveIn(failures ? Math.min(500 * 2 ** failures, LONGEST_RETRY) * (0.5 + Math.random() / 2) : more ? PAUSE : LOOK_EVERY);
}

function take(reply, sent) {
  stopped = "";
  paperChanged = reply.edition !== form.dataset.edition;
  for (const [name, stored] of Object.entries(reply.answers)) {
    const field = fields.get(name);
    const typedSince = sent[name].boxes ? JSON.stringify(field.read()) !== JSON.stringify(sent[name].boxes) : field.unsaved;
    if (stored.refused === "gone") {
      field.unsaved = false;
    } else if (stored.refused && !typedSince) {
      field.refused = stored.refused;
      showEcho(field, stored);
      if (stored.refused === "clash") offerChoice(field, stored);
    } else if (!stored.refused && sent[name].boxes) {
      field.seen.value = stored.seen;
      field.unsaved = typedSince;
      if (!typedSince) showEcho(field, stored);
    } else if (!stored.refused && !typedSince) {
      field.write(stored.boxes);
      field.seen.value = stored.seen;
      showEcho(field, stored);
    }
  }
}

function showEcho(field, stored) {
  const echo = field.box.querySelector(".echo");
  echo.textContent = stored.words;
  echo.className = stored.doubtful ? "echo doubtful" : "echo";
}

function offerChoice(field, stored) {
  const choice = document.getElementById("clash").content.firstElementChild.cloneNode(true);
  choice.querySelector(".typed-text").textContent = stored.boxes.join(" ").trim() || "a blank";
  choice.querySelectorAll("button").forEach((button, useOther) =>
    button.addEventListener("click", () => {
      if (useOther) field.write(stored.boxes);
      field.seen.value = stored.seen;
      field.inputs[0].focus();
      changed(field);
    }),
  );
  field.box.append(choice);
}

function changed(field) {
  field.unsaved = true;
  field.refused = "";
  field.box.querySelector(".clash")?.remove();
  field.box.querySelector(".echo").classList.add("stale");
  firstUnsent ||= Date.now();
  keepUnsaved();
  showStatus();
  if (!failures) saveIn(Math.min(PAUSE, firstUnsent + LONGEST_PAUSE - Date.now()));
}

form.addEventListener("input", (event) => changed(fields.get(event.target.name)));

form.addEventListener("submit", async (event) => {
  if (leaving) return;
  event.preventDefault();
  const button = event.submitter;
  await save();
  if (button?.value !== "submit" || stopped || failures) return;
  const unsaved = namesOf((field) => field.unsaved);
  if (unsaved.length) {
    fields.get(unsaved[0]).inputs[0].focus();
    return;
  }
  leaving = true;
  // A form ignores this while its own submit event is still going on.
  setTimeout(() => {
    form.requestSubmit(button);
    leaving = false;
  });
});

addEventListener("beforeunload", (event) => {
  if (namesOf((field) => field.unsaved).length) event.preventDefault();
});
addEventListener("online", save);
document.addEventListener("visibilitychange", save);

// Whatever was typed before this script had loaded.
for (const field of fields.values()) {
  const touched = (input) => (isTicked(input) ? input.checked !== input.defaultChecked : input.value !== input.defaultValue);
  field.unsaved ||= field.inputs.some(touched);
}
restoreUnsaved();
saveIn(namesOf((field) => field.unsaved).length ? 0 : LOOK_EVERY);
statusLine.textContent ||= "Answers are saved as you type";
