import { at } from "../../network/ground.ts";
import type { Point } from "../frame.ts";
import { type Box, between, distance, type Segment } from "./geometry.ts";

const CELL = 3;

/** A coarse raster of a picture's lines, each with a weight: what a label would rather not cover. */
export class Ink {
  readonly #columns: number;
  readonly #rows: number;
  readonly #cells: Uint8Array;

  constructor(width: number, height: number) {
    this.#columns = Math.ceil(width / CELL);
    this.#rows = Math.ceil(height / CELL);
    this.#cells = new Uint8Array(this.#columns * this.#rows);
  }

  add(point: Point, weight: number): void {
    const column = Math.floor(point[0] / CELL);
    const row = Math.floor(point[1] / CELL);
    if (column < 0 || row < 0 || column >= this.#columns || row >= this.#rows) return;
    const cell = row * this.#columns + column;
    this.#cells[cell] = Math.max(at(this.#cells, cell), weight);
  }

  along(segment: Segment): number {
    const steps = Math.ceil(distance(...segment) / CELL);
    let sum = 0;
    for (let i = 0; i <= steps; i++) {
      const [x, y] = between(segment, i / steps);
      sum += this.under({ x, y, width: 1, height: 1 });
    }
    return sum;
  }

  /** The box must lie within the picture. */
  under({ x, y, width, height }: Box): number {
    let sum = 0;
    for (let row = Math.floor(y / CELL); row * CELL < y + height; row++) {
      for (let column = Math.floor(x / CELL); column * CELL < x + width; column++) {
        sum += this.#cells[row * this.#columns + column] ?? 0;
      }
    }
    return sum;
  }
}
