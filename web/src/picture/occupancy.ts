import { at } from "../network/ground.ts";
import type { Point } from "./frame.ts";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

const CELL = 3;
const TAKEN = 255;

/** A coarse raster of a picture: which parts are taken, and which are merely crossed by lines. */
export class Occupancy {
  readonly #columns: number;
  readonly #rows: number;
  readonly #cells: Uint8Array;

  constructor(width: number, height: number) {
    this.#columns = Math.floor(width / CELL);
    this.#rows = Math.floor(height / CELL);
    this.#cells = new Uint8Array(this.#columns * this.#rows);
  }

  #span({ x, y, width, height }: Box): [number, number, number, number] {
    const cell = (value: number) => Math.floor(value / CELL);
    return [cell(x), cell(y), cell(x + width), cell(y + height)];
  }

  take(box: Box): void {
    const [left, top, right, bottom] = this.#span(box);
    const [first, last] = [Math.max(0, left), Math.min(this.#columns - 1, right)];
    if (first > last) return;
    for (let row = Math.max(0, top); row <= Math.min(this.#rows - 1, bottom); row++) {
      this.#cells.fill(TAKEN, row * this.#columns + first, row * this.#columns + last + 1);
    }
  }

  cross([x, y]: Point, weight: number): void {
    const [column, row] = [Math.floor(x / CELL), Math.floor(y / CELL)];
    if (column < 0 || row < 0 || column >= this.#columns || row >= this.#rows) return;
    const cell = row * this.#columns + column;
    this.#cells[cell] = Math.max(at(this.#cells, cell), weight);
  }

  /** The weight of the lines under a box; infinite where any of it is taken or outside. */
  cost(box: Box): number {
    const [left, top, right, bottom] = this.#span(box);
    if (left < 0 || top < 0 || right >= this.#columns || bottom >= this.#rows) return Infinity;
    let sum = 0;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const weight = at(this.#cells, row * this.#columns + column);
        if (weight === TAKEN) return Infinity;
        sum += weight;
      }
    }
    return sum;
  }
}
