import type { Figure } from "./figure.ts";
import { type Frame, SETTLE_MS, standIn } from "./frame.ts";
import type { Colours } from "./paint-canvas.ts";

type Painter = (
  context: CanvasRenderingContext2D,
  figure: Figure,
  frame: Frame,
  colour: Colours,
) => Generator<undefined>;

const SLICE_MS = 6;

/**
 * A canvas that stays smooth at any size. During a gesture its last image is only moved and scaled;
 * once the view rests, a new one is painted off screen, a slice in each frame.
 */
export class RasterLayer {
  readonly #holder: HTMLElement;
  readonly #painter: Painter;
  #shown?: { canvas: HTMLCanvasElement; frame: Frame; subject: unknown };
  #timer?: number;

  constructor(holder: HTMLElement, painter: Painter) {
    this.#holder = holder;
    this.#painter = painter;
  }

  /** `subject` is what the image depends on; with a new one, the old image goes at once. */
  show(figure: Figure, frame: Frame, subject: unknown, recolour = false): void {
    if (this.#shown?.subject !== subject) this.clear();
    clearTimeout(this.#timer);
    const shown = this.#shown;
    if (shown) {
      shown.canvas.style.transform = standIn(shown.frame, frame);
      const isCurrent = JSON.stringify(shown.frame) === JSON.stringify(frame);
      if (isCurrent && !recolour && shown.canvas.dataset.complete) return;
    }
    this.#timer = window.setTimeout(
      () => this.#paint(figure, frame, subject),
      shown ? SETTLE_MS : 0,
    );
  }

  clear(): void {
    clearTimeout(this.#timer);
    this.#holder.replaceChildren();
    this.#shown = undefined;
  }

  #paint(figure: Figure, frame: Frame, subject: unknown): void {
    const canvas = document.createElement("canvas");
    const density = Math.min(2, devicePixelRatio);
    canvas.width = Math.max(1, frame.width * density);
    canvas.height = Math.max(1, frame.height * density);
    canvas.style.width = `${frame.width}px`;
    const context = canvas.getContext("2d", { willReadFrequently: true });
    if (!context) return;
    context.scale(density, density);
    const style = getComputedStyle(this.#holder);
    const steps = this.#painter(context, figure, frame, (token) => style.getPropertyValue(token));
    const reveal = () => {
      this.#holder.replaceChildren(canvas);
      this.#shown = { canvas, frame, subject };
    };
    if (!this.#shown) reveal();

    const slice = () => {
      for (const deadline = performance.now() + SLICE_MS; performance.now() < deadline;) {
        if (steps.next().done) {
          canvas.dataset.complete = "true";
          return reveal();
        }
        // Reading a pixel makes the browser draw now, so that the clock counts it.
        context.getImageData(0, 0, 1, 1);
      }
      this.#timer = window.setTimeout(slice);
    };
    slice();
  }
}
