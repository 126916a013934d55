/**
 * Turns SVG that the page's style sheet dresses into files that stand alone. They keep to what
 * browsers, Inkscape and librsvg draw alike: attributes for styles, an installed font in regular or
 * bold, and no `paint-order`.
 */

import { FILE_FONT } from "../../picture/text.ts";
import { download } from "./download.ts";

/** With their initial values. A child inherits these, so it states only what differs. */
const INHERITED: Record<string, string> = {
  fill: "rgb(0, 0, 0)",
  "fill-opacity": "1",
  stroke: "none",
  "stroke-width": "1px",
  "stroke-opacity": "1",
  "stroke-dasharray": "none",
  "stroke-linecap": "butt",
  "stroke-linejoin": "miter",
  "font-size": "",
  "font-style": "normal",
  "font-weight": "400",
  "text-anchor": "start",
};

const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
/** In pixels. The least width gives a column 600 dots to the inch. */
const PNG = { scale: 3, leastWidth: 2100 };

/** A stroke that lies under its fill becomes a shape of its own, behind. */
function separateHalo(shape: Element): void {
  const halo = shape.cloneNode(true) as Element;
  halo.setAttribute("class", "halo");
  halo.setAttribute("aria-hidden", "true");
  halo.setAttribute("fill", "none");
  shape.before(halo);
  shape.setAttribute("stroke", "none");
}

function copyStyles(from: Element, to: Element, inherited: Record<string, string>): void {
  const style = getComputedStyle(from);
  const own: Record<string, string> = {};
  for (const property of Object.keys(INHERITED)) {
    let value = style.getPropertyValue(property);
    if (property === "font-weight") value = Number(value) > 500 ? "700" : "400";
    own[property] = value;
    if (value === inherited[property]) to.removeAttribute(property);
    else to.setAttribute(property, value.replace(/(\d)px/g, "$1"));
  }
  if (style.opacity !== "1") to.setAttribute("opacity", style.opacity);
  if (style.display === "none") to.setAttribute("display", "none");
  to.removeAttribute("style");
  const copies = [...to.children];
  for (const [i, child] of [...from.children].entries()) {
    if (copies[i]) copyStyles(child, copies[i], own);
  }
  const isShape = to instanceof SVGGeometryElement || to instanceof SVGTextElement;
  if (isShape && style.paintOrder.startsWith("stroke") && own.stroke !== "none") separateHalo(to);
}

/** The text of an SVG file, in the light theme on white. `svg` needs a width and a height. */
export function standaloneSvg(svg: SVGSVGElement): string {
  const [width, height] = [svg.getAttribute("width") ?? "", svg.getAttribute("height") ?? ""];
  const holder = document.body.appendChild(document.createElement("div"));
  holder.className = "offstage";
  holder.dataset.theme = "light";
  const dressed = holder.appendChild(svg.cloneNode(true) as SVGSVGElement);
  const file = svg.cloneNode(true) as SVGSVGElement;
  copyStyles(dressed, file, INHERITED);
  holder.remove();

  file.setAttribute("viewBox", `0 0 ${width} ${height}`);
  file.setAttribute("font-family", FILE_FONT);
  // Browsers would else fit letters to the pixel grid, which changes a word's width.
  file.setAttribute("text-rendering", "geometricPrecision");
  const paper = document.createElementNS(svg.namespaceURI, "rect");
  const sheet = { width, height, fill: "#fff", stroke: "none" };
  for (const [name, value] of Object.entries(sheet)) paper.setAttribute(name, value);
  file.insertBefore(paper, file.querySelector(":scope > :not(title)"));
  return new XMLSerializer().serializeToString(file).replace(NOT_XML, "\uFFFD");
}

export function downloadSvg(name: string, svg: SVGSVGElement): void {
  download(name, standaloneSvg(svg), "image/svg+xml");
}

export async function downloadPng(name: string, svg: SVGSVGElement): Promise<void> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([standaloneSvg(svg)], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = document.createElement("canvas");
  const scale = Math.max(PNG.scale, PNG.leastWidth / image.width);
  canvas.width = Math.round(image.width * scale);
  canvas.height = Math.round(image.height * scale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("The browser could not make the PNG. Try SVG instead.");
  download(name, png, "image/png");
}
