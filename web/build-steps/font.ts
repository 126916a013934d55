import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

type SubsetFont = (font: Buffer, text: string, options: object) => Promise<Buffer>;

/**
 * Halves a variable font by keeping only the weights and features that the page uses. Every
 * character stays but the combining marks: browsers take the accented letter in their place.
 */
export function trimFont(file: string): Promise<Buffer> {
  const subsetFont: SubsetFont = createRequire(import.meta.url)("subset-font");
  const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  const text = characters.filter((character) => !/[\p{M}\p{Cs}]/u.test(character)).join("");
  return subsetFont(readFileSync(file), text, {
    targetFormat: "woff2",
    variationAxes: { wght: { min: 400, max: 700 } },
    keepFeatures: ["kern", "tnum"],
  });
}
