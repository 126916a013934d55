import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

type SubsetFont = (font: Buffer, text: string, options: object) => Promise<Buffer>;

const COMMON = { variationAxes: { wght: { min: 400, max: 700 } }, keepFeatures: ["kern", "tnum"] };
/** The labels' weight alone, unkerned, takes half the room and is near enough in other text. */
const RARE = { variationAxes: { wght: 550 }, dropTables: ["GPOS", "GSUB", "GDEF", "STAT"] };

/** What is kept of each file. No combining marks: browsers take the accented letter in their place. */
const PARTS = [
  { name: "-latin-wght", characters: /[^\p{M}\p{Cs}]/u, options: COMMON },
  { name: "-latin-ext-", characters: /[Ā-ſȘ-țƏə]/, options: RARE },
  { name: "-vietnamese-", characters: /[ƠơƯưẠ-ỹ]/, options: RARE },
];

/** One file of the variable font, with only the weights and features that the page uses. */
export function trimFont(file: string): Promise<Buffer> {
  const subsetFont: SubsetFont = createRequire(import.meta.url)("subset-font");
  const part = PARTS.find(({ name }) => file.includes(name));
  if (!part) throw new Error(`web/build-steps/font.ts does not say what to keep of ${file}.`);
  const all = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  return subsetFont(readFileSync(file), all.filter((one) => part.characters.test(one)).join(""), {
    targetFormat: "woff2",
    ...part.options,
  });
}
