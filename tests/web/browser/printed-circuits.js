/** Compares the circuits on screen with the ink of a rendered PDF. */

import { execFileSync } from "node:child_process";

const DPI = 144;
/** In pixels of the rendered page. */
const SLACK = 3;
/** Red against blue, of 255. A circuit's glow stays well below it. */
const FULL_COLOUR = 130;

/** Points along every circuit, and the centres of two names by which to find them on paper. */
export const circuitsOnScreen = (page, names) =>
  page.evaluate((wanted) => {
    const marks = wanted.map((name) => {
      const label = [...document.querySelectorAll("main svg text")].find(
        (one) => one.textContent === name,
      );
      const { x, y, width, height } = label.getBoundingClientRect();
      return { name, x: x + width / 2, y: y + height / 2 };
    });
    const points = [...document.querySelectorAll("main .strand")].flatMap((strand) =>
      [0.2, 0.35, 0.55, 0.7, 0.8].map((share) => {
        const { x, y } = strand
          .getPointAtLength(share * strand.getTotalLength())
          .matrixTransform(strand.getScreenCTM());
        return { x, y, isCopy: strand.matches(".copy") };
      }),
    );
    return { marks, points };
  }, names);

/** The share of those points at which a page has a circuit of the same colour. */
export function shareOnPaper(pdf, number, { marks, points }) {
  const run = (tool, ...rest) =>
    execFileSync(tool, ["-f", number, "-l", number, "-r", DPI, ...rest].map(String), {
      input: pdf,
      maxBuffer: 2 ** 26,
    });
  const words = run("pdftotext", "-bbox", "-", "-").toString();
  const [first, second] = marks.map(({ name }) => {
    const [left, top, right, bottom] = words
      .match(`<word [^>]*>${name}<`)[0]
      .match(/[\d.]+/g)
      .map(Number);
    return { x: (left + right) / 2, y: (top + bottom) / 2 };
  });
  const scale = (second.x - first.x) / (marks[1].x - marks[0].x);

  const image = run("pdftoppm", "-");
  const [head, width] = image.toString("latin1", 0, 32).match(/^P6\s(\d+)\s\d+\s255\s/);
  const offsets = Array.from({ length: 2 * SLACK + 1 }, (_, i) => i - SLACK);
  const inked = points.filter((point) => {
    const [x, y] = ["x", "y"].map((axis) =>
      Math.round(first[axis] + scale * (point[axis] - marks[0][axis])),
    );
    return offsets.some((dx) =>
      offsets.some((dy) => {
        const pixel = head.length + 3 * ((y + dy) * Number(width) + x + dx);
        return (image[pixel] - image[pixel + 2]) * (point.isCopy ? -1 : 1) > FULL_COLOUR;
      }),
    );
  });
  return inked.length / points.length;
}
