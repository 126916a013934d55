/** One picture on the page: its layers, its size and its zoom. */

import { create, type D3ZoomEvent, select, type ZoomTransform, zoom, zoomIdentity } from "d3";
import type { Bounds } from "../network/ground.ts";
import { type CloseUp, closeUpOf, transformOf, ZOOM_RANGE } from "./close-up.ts";
import { type Detail, screenDetail } from "./detail.ts";
import type { Figure } from "./figure.ts";
import { clamp, frameOf, isInside, SETTLE_MS, screenPoint, standIn } from "./frame.ts";
import { moveRouters, routerIdsIn } from "./move-routers.ts";
import { paintArcs, paintGround } from "./paint-canvas.ts";
import { type Focus, paintFocus } from "./paint-focus.ts";
import { type Painting, paintMap, paintSvg } from "./paint-svg.ts";
import { RasterLayer } from "./raster-layer.ts";

/** With more, a gesture moves the last drawing instead of making one for each frame. */
const MAX_LIVE_NODES = 250;

const surfaces = new WeakMap<Element, Surface>();

/** What the pictures on the page now show, for export. */
export const surfaceOf = (element: Element): Surface | undefined => surfaces.get(element);

export const surfacesOnStage = (): (Surface | undefined)[] =>
  [...document.querySelectorAll("main .picture-surface")].map(surfaceOf);

export const prefersStillness = (): boolean =>
  matchMedia("(prefers-reduced-motion: reduce)").matches;

const deskUnit = (): number =>
  clamp(Math.min(innerWidth / 1280, innerHeight / 720) ** 0.75, 0.9, 1.7);

/** On a projector of 1024 × 768 or 1280 × 720, this sets the least names at 18 px. */
const stageUnit = (): number =>
  1.64 * Math.max(0.66, Math.min(innerWidth / 1024, innerHeight / 720));

/** Whether `b` is much the same region as `a`, as after a small edit. */
function isSimilar(a: Bounds, b: Bounds): boolean {
  const drift = Math.max(
    ...(["left", "top", "width", "height"] as const).map((side) => Math.abs(a[side] - b[side])),
  );
  return drift <= Math.max(a.width, a.height, 1) * 0.75;
}

export class Surface {
  painting?: Painting;
  /** Return true to keep a press from panning, as when it drags a node. */
  claimsPress?: (event: MouseEvent | TouchEvent) => boolean;
  onZoom?: () => void;
  readonly #element: HTMLElement;
  readonly #map: SVGSVGElement;
  readonly #svg: SVGSVGElement;
  readonly #rasters: [ground: RasterLayer, arcs: RasterLayer];
  readonly #zoom = zoom<HTMLElement, unknown>().scaleExtent(ZOOM_RANGE).clickDistance(5);
  readonly #resizes = new ResizeObserver(() => this.#resize());
  #transform = zoomIdentity;
  /** It sets the zoom, whatever the size and the figure, until the user zooms. */
  #held?: CloseUp;
  #size = { width: 0, height: 0 };
  #content?: { figure: Figure; detail: Detail; bounds: Bounds };
  /** What the SVG holds. During a gesture on a heavy picture, it lags behind `painting`. */
  #drawn?: Painting;
  #settling?: number;
  #focus: Focus = {};
  #isOnStage = false;

  constructor(element: HTMLElement) {
    const add = <T extends Element>(tag: string, name: string) =>
      element.appendChild(create(tag).attr("class", name).attr("aria-hidden", true).node() as T);
    this.#element = element;
    this.#map = add("svg:svg", "picture-map");
    this.#rasters = [
      new RasterLayer(add("div", "raster"), paintGround),
      new RasterLayer(add("div", "raster"), paintArcs),
    ];
    this.#svg = add("svg:svg", "picture-drawing");
    this.#zoom
      .filter((event) => this.#mayZoom(event))
      .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
        this.#held = undefined;
        this.#setTransform(transform);
        this.#paint({ inGesture: Boolean(sourceEvent) });
        this.onZoom?.();
      });
    select(element).call(this.#zoom).on("dblclick.zoom", null);
    this.#resizes.observe(element);
    this.#resize();
    surfaces.set(element, this);
  }

  destroy(): void {
    this.#resizes.disconnect();
    clearTimeout(this.#settling);
    for (const raster of this.#rasters) raster.clear();
  }

  /** `least` is a region to keep in view whatever the nodes do: an editor's sheet. */
  show(figure: Figure, least?: Bounds): void {
    const before = this.#content;
    const bounds = least ?? figure.ground.bounds;
    const isSameScene = before !== undefined && isSimilar(before.bounds, bounds);
    const isStill = JSON.stringify(before?.bounds) === JSON.stringify(bounds);
    this.#content = { figure, detail: screenDetail(figure), bounds };
    if (!isSameScene && !this.#held && this.#transform !== zoomIdentity) this.fit();
    else if (!isStill) this.#paint();
    if (isStill || !before) this.#paint({ animate: !prefersStillness() });
  }

  /** Paints again after a change of theme; on stage, type is larger and light flows. */
  restyle(isOnStage: boolean): void {
    this.#isOnStage = isOnStage;
    this.#paint({ recolour: true });
  }

  setFocus(focus: Focus): void {
    this.#focus = focus;
    if (this.#drawn) paintFocus(this.#svg, this.#drawn, focus);
  }

  zoomBy(factor: number): void {
    this.#zoom.scaleBy(select(this.#element), factor);
  }

  fit(): void {
    this.#zoom.transform(select(this.#element), zoomIdentity);
  }

  /** Undefined where the picture is not zoomed. */
  closeUp(): CloseUp | undefined {
    if (!this.painting || !this.#content || this.#transform === zoomIdentity) return undefined;
    return this.#held ?? closeUpOf(this.painting.frame, this.#content.bounds, this.#transform.k);
  }

  setCloseUp(closeUp: CloseUp | undefined): void {
    this.#held = closeUp;
    if (closeUp) this.#paint();
    else if (this.#transform !== zoomIdentity) this.fit();
  }

  /** Pans to a node that is out of view; with `closeUp`, also zooms in where nodes are crowded. */
  reveal(id: string, closeUp = false): void {
    const node = this.painting?.figure.ground.index.get(id);
    if (!this.painting || node === undefined) return;
    const { figure, frame } = this.painting;
    const point = screenPoint(figure.ground, frame, node);
    const isCrowded = closeUp && frame.grain < 0.7;
    if (isInside(frame, point, -12) && !isCrowded) return;
    const [x, y] = this.#transform.invert(point);
    const k = isCrowded ? Math.max(2, Math.sqrt(figure.ground.ids.length) / 7) : this.#transform.k;
    const centred = zoomIdentity.translate(frame.width / 2, frame.height / 2).scale(k);
    this.#zoom.transform(select(this.#element), centred.translate(-x, -y));
  }

  /** One finger scrolls the page until the picture is zoomed in; so does the wheel in a frame. */
  #mayZoom(event: MouseEvent | TouchEvent): boolean {
    if (event.type === "wheel") return event.ctrlKey || window.self === window.top;
    if ("touches" in event && event.touches.length > 1) return true;
    if (this.claimsPress?.(event)) return false;
    return "touches" in event ? this.#transform.k > 1 : !event.button;
  }

  #setTransform(transform: ZoomTransform): void {
    this.#transform = transform;
    // Where d3-zoom keeps it, and starts its next gesture from.
    select(this.#element)
      .property("__zoom", transform)
      .classed("zoomed", transform.k > 1);
  }

  #resize(): void {
    const { clientWidth: width, clientHeight: height } = this.#element;
    if (width === this.#size.width && height === this.#size.height) return;
    this.#size = { width, height };
    // Printing lays the page out anew with no chance to paint, so the drawing must scale.
    for (const svg of [this.#map, this.#svg]) svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.#zoom.translateExtent([
      [-width * 0.6, -height * 0.6],
      [width * 1.6, height * 1.6],
    ]);
    this.#paint();
  }

  #paint({ animate = false, recolour = false, inGesture = false } = {}): void {
    const { width, height } = this.#size;
    if (!this.#content || !width || !height) return;
    const { figure, detail, bounds } = this.#content;
    const viewport = { width, height, unit: this.#isOnStage ? stageUnit() : deskUnit() };
    if (this.#held) {
      const whole = frameOf(figure.ground, bounds, viewport, zoomIdentity);
      this.#setTransform(transformOf(this.#held, whole, bounds));
    }
    let frame = frameOf(figure.ground, bounds, viewport, this.#transform);
    const last = this.painting;
    if (
      last?.figure.ground === figure.ground &&
      JSON.stringify(last.frame) === JSON.stringify(frame)
    ) {
      frame = last.frame;
    }
    const pulses = this.#isOnStage && !prefersStillness();
    this.painting = { figure, frame, detail, animate, pulses };
    const isHeavy = detail.rasterGround || detail.nodes.length > MAX_LIVE_NODES;
    const lagging = inGesture && isHeavy ? this.#drawn : undefined;
    for (const svg of [this.#map, this.#svg]) {
      svg.style.transform = lagging ? standIn(lagging.frame, frame) : "";
    }
    clearTimeout(this.#settling);
    if (lagging) this.#settling = window.setTimeout(() => this.#paint(), SETTLE_MS);
    else {
      this.#drawn = this.painting;
      paintMap(this.#map, this.painting);
      const routers = animate && routerIdsIn(this.#svg);
      paintSvg(this.#svg, this.painting);
      if (routers) moveRouters(this.#svg, this.painting, routers);
      paintFocus(this.#svg, this.painting, this.#focus);
    }

    const [ground, arcs] = this.#rasters;
    if (detail.rasterGround && !figure.ground.isTree) {
      ground.show(figure, frame, figure.ground, recolour);
    } else ground.clear();
    if (detail.rasterArcs) arcs.show(figure, frame, figure.arcs, recolour);
    else arcs.clear();
  }
}
