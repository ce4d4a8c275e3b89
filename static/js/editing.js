// Turns typing, dragging and choosing into requests for the page.

import { editFinished, formChanged, load, startNavigating } from "./live.js";

const TYPING_PAUSE_MS = 90;
const DRAG_INTERVAL_MS = 120;
const SET_BY_PRESET = ["seq", "axes", "unit", "sense", "quat_order"];

let pending = null; // the form whose change has not been sent yet, and its timer
let edited = null; // the control that was changed last

function formUrl(form, submitter) {
  const data = new FormData(form, submitter);
  // The camera in a link is only where the figure starts, and a log travels beside the link.
  for (const name of ["camera", "file", "rows"]) data.delete(name);
  const needed = ([name, value]) => value !== "" || data.getAll(name).length > 1;
  return `${new URL(form.action).pathname}?${new URLSearchParams([...data].filter(needed))}`;
}

function sendPending() {
  if (!pending) return;
  clearTimeout(pending.timer);
  load(formUrl(pending.form));
  pending = null;
}

/** Typing waits for a pause; a drag is sent at a steady rate while it lasts. */
function schedule(form, dragging) {
  formChanged();
  if (pending && dragging) return;
  clearTimeout(pending?.timer);
  pending = { form, timer: setTimeout(sendPending, dragging ? DRAG_INTERVAL_MS : TYPING_PAUSE_MS) };
}

/** A preset brings its own settings, and a sequence of one's own ends the preset. */
function clearOverruledSettings(control) {
  const [, prefix, setting] = control.name.match(/^(to_|)(.*)$/);
  if (!control.value) return;
  const overruled = { preset: SET_BY_PRESET, seq: ["preset"], axes: ["preset"] }[setting] ?? [];
  for (const name of overruled) {
    const other = control.form.elements[prefix + name];
    if (other) other.value = "";
  }
}

function onInput({ target }) {
  const { drives } = target.dataset;
  if (drives) document.getElementById(drives).value = target.value;
  else if (!target.name) return;
  if (target !== edited) editFinished();
  edited = target;
  // An emptied paste box asks for nothing, and the numbers that it gave stay.
  if (target.name === "text" && !target.value.trim()) return;
  clearOverruledSettings(target);
  schedule(target.form, Boolean(drives));
}

/** A whole list pasted into one of its boxes fills them all. */
function onPaste(event) {
  const boxes = event.target.closest(".boxes")?.querySelectorAll("input[name]");
  const text = event.clipboardData.getData("text").trim();
  const mayBeOneAngle = /['′"″]/.test(text);
  const mayHaveDecimalCommas = /\d,\d/.test(text) && /[\s;]/.test(text);
  const parts = text.split(/[\s,;[\]]+/).filter(Boolean);
  if (parts.length !== boxes?.length || mayBeOneAngle || mayHaveDecimalCommas) return;
  if (!parts.every((part) => /[\dπ]|pi/.test(part))) return;
  event.preventDefault();
  for (const [place, box] of boxes.entries()) box.value = parts[place];
  schedule(event.target.form, false);
}

function onSubmit(event) {
  if (event.submitter?.name === "download") return;
  event.preventDefault();
  clearTimeout(pending?.timer);
  pending = null;
  formChanged();
  load(formUrl(event.target, event.submitter), { overwrite: Boolean(event.submitter?.name) });
  editFinished();
}

export function startEditing() {
  const page = document.getElementById("page");
  startNavigating();
  page.addEventListener("input", onInput);
  page.addEventListener("paste", onPaste);
  page.addEventListener("submit", onSubmit);
  page.addEventListener("change", () => {
    sendPending();
    editFinished();
  });
}
