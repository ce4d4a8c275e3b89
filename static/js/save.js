// Saves the figure as a picture.

import { cameraParameter } from "./camera.js";

const SVG_PROPERTIES = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "opacity",
  "font-family",
  "font-size",
  "font-style",
  "text-anchor",
  "dominant-baseline",
];

function download(href, name) {
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

export async function savePng(plot) {
  download(await window.Plotly.toImage(plot, { format: "png", scale: 3 }), "orientation.png");
}

/** Plotly's SVG of a 3D scene only wraps a bitmap, so the server draws it for this camera. */
async function svgForCamera() {
  const shown = document.querySelector("#drawing svg");
  if (document.getElementById("tool").method === "post") return shown.cloneNode(true);
  const url = new URL(location.href);
  url.searchParams.set("camera", cameraParameter());
  const text = await fetch(url).then(
    (response) => response.text(),
    () => "",
  );
  const drawn = new DOMParser().parseFromString(text, "text/html").querySelector("#drawing svg");
  return drawn ?? shown.cloneNode(true);
}

export async function saveSvg() {
  const svg = await svgForCamera();
  // The file has no style sheet, so each element takes its style along.
  document.getElementById("drawing").append(svg);
  for (const element of svg.children) {
    const style = getComputedStyle(element);
    for (const name of SVG_PROPERTIES) element.setAttribute(name, style.getPropertyValue(name));
    element.removeAttribute("style");
  }
  svg.remove();
  const markup = new XMLSerializer().serializeToString(svg);
  download(`data:image/svg+xml,${encodeURIComponent(markup)}`, "orientation.svg");
}
