// The Copy buttons.

import { cameraParameter } from "./camera.js";

const isMatrix = (values) => Array.isArray(values[0]);
const rowsOf = (values) => (isMatrix(values) ? values : [values]);
const joined = (rows, inRow, betweenRows) => rows.map((row) => row.join(inRow)).join(betweenRows);

function nested(values, open, close) {
  const list = (items) => open + items.join(", ") + close;
  return list(isMatrix(values) ? values.map(list) : values);
}

function latex(values) {
  const rows = isMatrix(values) ? values : values.map((value) => [value]);
  const body = joined(rows, " & ", " \\\\ ").replace(/e\+?(-?\d+)/g, " \\times 10^{$1}");
  return `\\begin{bmatrix} ${body} \\end{bmatrix}`;
}

const FORMATS = {
  "plain text": (values) => joined(rowsOf(values), ", ", "\n"),
  Python: (values) => `np.array(${nested(values, "[", "]")})`,
  MATLAB: (values) => `[${joined(rowsOf(values), " ", "; ")}]`,
  "C++": (values) => nested(values, "{", "}"),
  JSON: (values) => JSON.stringify(values),
  LaTeX: latex,
};

function linkWithCamera() {
  const camera = cameraParameter();
  const url = location.origin + location.pathname;
  const pairs = location.search.slice(1).split("&").filter(Boolean);
  const kept = camera ? pairs.filter((pair) => !pair.startsWith("camera=")) : pairs;
  const query = [...kept, ...(camera ? [`camera=${camera}`] : [])].join("&");
  return (query ? `${url}?${query}` : url) + location.hash;
}

function textFor(button) {
  if (button.id === "copy-link") return linkWithCamera();
  const { copy, copyFrom } = button.dataset;
  if (copyFrom) return document.getElementById(copyFrom).textContent;
  return FORMATS[document.querySelector("#copy-format select").value](JSON.parse(copy));
}

async function copyFor(button) {
  const text = textFor(button);
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // There is no clipboard on plain HTTP, or without permission.
    prompt("Copy this:", text);
    return;
  }
  const label = button.textContent;
  if (label === "Copied") return;
  const announcement = document.getElementById("announcement");
  button.textContent = announcement.textContent = "Copied";
  setTimeout(() => {
    button.textContent = label;
    announcement.textContent = "";
  }, 1200);
}

export function startCopying() {
  document.addEventListener("click", ({ target }) => {
    const button = target.closest("#copy-link, [data-copy], [data-copy-from]");
    if (button) copyFor(button);
  });
}
