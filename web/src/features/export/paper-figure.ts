/** Draws the page's pictures afresh at a fixed size, with captions and a legend. */

import { create, type Selection, zoomIdentity } from "d3";
import { render } from "preact";
import { type Detail, fullDetail } from "../../picture/detail.ts";
import type { Figure } from "../../picture/figure.ts";
import { clamp, type Frame, frameOf, groundPoint, type Viewport } from "../../picture/frame.ts";
import type { LegendEntry } from "../../picture/legend.tsx";
import { paintMap, paintSvg } from "../../picture/paint-svg.ts";
import { surfaceOf } from "../../picture/surface.ts";
import { LABEL_SIZE, labelWidth, wrapped } from "../../picture/text.ts";
import type { FigureStyle, Insert } from "../../state/shown.ts";

export interface ShownPicture {
  label: string;
  caption: string;
  figure: Figure;
  /** Its frame on screen, where it is zoomed in. */
  closeUp?: Frame;
}

type Root = Selection<SVGSVGElement, undefined, null, undefined>;

type Part = ShownPicture | Insert;

export const USUAL_STYLE: FigureStyle = { isColumn: false, hasCaption: true };

/** A file has 96 pixels to the inch, so this is 3.5 inches, with type of 8 points. */
export const COLUMN = { width: 336, unit: 0.9 };

const WIDE_HEIGHT = 480;
const MOST_NODES = 12_000;

export function shownPictures(): ShownPicture[] {
  return [...document.querySelectorAll<HTMLElement>("main .picture-surface")].flatMap((element) => {
    const { figure, frame } = surfaceOf(element)?.painting ?? {};
    const label = element.getAttribute("aria-label") ?? "";
    const closeUp = element.classList.contains("zoomed") ? frame : undefined;
    return figure ? [{ label, caption: element.dataset.caption ?? label, figure, closeUp }] : [];
  });
}

/** In a very large network, plain nodes are left to their links. */
function detailOf(figure: Figure): Detail {
  if (figure.ground.ids.length <= MOST_NODES) return fullDetail(figure);
  const nodes = [...figure.looks].filter(
    ([, look]) => look.source || look.diffusing || look.destination,
  );
  return { rasterGround: false, rasterArcs: false, nodes: nodes.map(([node]) => node) };
}

function frameFor({ figure: { ground }, closeUp }: ShownPicture, viewport: Viewport): Frame {
  const whole = frameOf(ground, ground.bounds, viewport, zoomIdentity);
  if (!closeUp) return whole;
  const k = Math.min(
    (closeUp.scaleX * whole.width) / (whole.scaleX * closeUp.width),
    (closeUp.scaleY * whole.height) / (whole.scaleY * closeUp.height),
  );
  const [x, y] = groundPoint(closeUp, [closeUp.width / 2, closeUp.height / 2]);
  return frameOf(ground, ground.bounds, viewport, {
    k,
    x: whole.width / 2 - k * (x * whole.scaleX + whole.shiftX),
    y: whole.height / 2 - k * (y * whole.scaleY + whole.shiftY),
  });
}

/** Draws below the point (x, y), and returns the y below what it drew. */
class Sheet {
  readonly root = create("svg") as Root;
  readonly #unit: number;

  constructor(unit: number) {
    this.#unit = unit;
  }

  text(text: string, x: number, y: number, width: number, headingScale?: number): number {
    const scale = this.#unit * (headingScale ?? 1);
    const lines = text ? wrapped(text, width / scale, headingScale !== undefined) : [];
    const size = LABEL_SIZE * scale;
    lines.forEach((line, i) => {
      this.root
        .append("text")
        .attr("class", headingScale ? "figure-caption" : "figure-text")
        .attr("font-size", size)
        .attr("x", x)
        .attr("y", y + size * (1 + 1.35 * i))
        .text(line);
    });
    return y + 1.35 * size * lines.length;
  }

  part(part: Part, x: number, y: number, width: number, height: number): number {
    const place = this.root.append("g").attr("transform", `translate(${x},${y})`);
    if ("draw" in part) {
      const em = LABEL_SIZE * this.#unit;
      const drawn = part.draw({ width, height, em });
      render(drawn.content, place.attr("font-size", em).node() as SVGGElement);
      return y + drawn.height;
    }
    // Inkscape lets a nested svg overflow, so the map is clipped by a path.
    const id = `picture-at-${Math.round(x)}-${Math.round(y)}`;
    const clip = place.append("clipPath").attr("id", id).append("rect");
    const inner = place.append("g").attr("clip-path", `url(#${id})`).node() as SVGGElement;
    const border = place.append("rect").attr("class", "figure-border");
    for (const rect of [clip, border]) rect.attr("width", width).attr("height", height);
    const frame = frameFor(part, { width, height, unit: this.#unit, typeface: "file" });
    const painting = { figure: part.figure, frame, detail: detailOf(part.figure) };
    paintMap(inner, painting);
    paintSvg(inner, painting);
    return y + height;
  }

  legend(entries: LegendEntry[], left: number, top: number, width: number): number {
    const unit = this.#unit;
    let [x, y] = [left, top];
    for (const { text, parts } of entries) {
      const own = (23 + labelWidth(text, "file", false)) * unit;
      if (x + own > left + width) [x, y] = [left, y + 20 * unit];
      const place = `translate(${x + 9 * unit},${y + 8 * unit})scale(${0.72 * unit})`;
      const swatch = this.root.append("g").attr("transform", place);
      for (const { kind, path } of parts) {
        swatch.append("path").attr("class", `glyph-${kind}`).attr("d", path);
      }
      this.text(text, x + 23 * unit, y, width);
      x += own + 16 * unit;
    }
    return entries.length ? y + 22 * unit : top;
  }
}

function wideWidthOf(part: Part, count: number): number {
  if ("draw" in part) return 440;
  return count > 2 || (count > 1 && part.figure.ground.isTree) ? 520 : 720;
}

/** A column's length is dear, so a picture gets only the height that its shape needs. */
function columnHeightOf(part: Part, width: number): number {
  if ("draw" in part) return 0.62 * width;
  const { isTree, isUntangled, bounds } = part.figure.ground;
  const shape = isUntangled || part.closeUp ? 0.8 : bounds.height / (bounds.width || 1);
  const height = isTree ? 60 + 32 * bounds.height : 55 + 0.85 * width * shape;
  return Math.round(clamp(height, 0.45 * width, 1.3 * width));
}

/** The parts stand side by side or, in a column, one under another. */
export function paperFigure(
  parts: Part[],
  legend: LegendEntry[],
  caption: string[],
  { isColumn, hasCaption }: FigureStyle = USUAL_STYLE,
): SVGSVGElement {
  const sheet = new Sheet(isColumn ? COLUMN.unit : 1);
  sheet.root.append("title").text(caption.join(" "));
  const margin = isColumn ? 2 : 16;
  // Several parts keep their headings, which tell them apart.
  const heading = (part: Part, x: number, y: number, width: number) =>
    hasCaption || parts.length > 1
      ? sheet.text(part.caption, x, y, width, isColumn ? 1 : 14 / 12) + 4
      : y;
  let [y, width] = [margin, COLUMN.width - 2 * margin];
  const lastPicture = parts.findLast((part) => "figure" in part);
  if (isColumn) {
    for (const part of parts) {
      const top = heading(part, margin, y, width);
      y = sheet.part(part, margin, top, width, columnHeightOf(part, width)) + 8;
      if (part === lastPicture) y = sheet.legend(legend, margin, y, width);
    }
  } else {
    width = -margin;
    const row = parts.map((part) => {
      const place = { part, x: width + 2 * margin, own: wideWidthOf(part, parts.length) };
      width += margin + place.own;
      return place;
    });
    const top = Math.max(...row.map(({ part, x, own }) => heading(part, x, margin, own)));
    y = Math.max(...row.map(({ part, x, own }) => sheet.part(part, x, top, own, WIDE_HEIGHT)));
    y = sheet.legend(legend, margin, y + 12, width);
  }
  for (const text of hasCaption ? caption : []) y = sheet.text(text, margin, y, width);
  const root = sheet.root
    .attr("width", width + 2 * margin)
    .attr("height", Math.ceil(y + margin / 2));
  return root.node() as SVGSVGElement;
}
