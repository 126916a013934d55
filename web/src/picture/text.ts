export const LABEL_SIZE = 12;
const MAX_LABEL_LENGTH = 28;
const MAX_REMEMBERED = 5000;

const widths = new Map<string, number>();
let context: CanvasRenderingContext2D | null | undefined;

export function shortLabel(name: string): string {
  if (name.length <= MAX_LABEL_LENGTH) return name;
  return `${[...name].slice(0, MAX_LABEL_LENGTH - 1).join("")}…`;
}

/** The width of a label in its heaviest weight, at a `unit` of 1. */
export function labelWidth(text: string): number {
  let width = widths.get(text);
  if (width === undefined) {
    context ??= document.createElement("canvas").getContext("2d");
    if (context) context.font = `600 ${LABEL_SIZE}px ${getComputedStyle(document.body).fontFamily}`;
    width = context?.measureText(text).width ?? text.length * 7;
    if (widths.size > MAX_REMEMBERED) widths.clear();
    widths.set(text, width);
  }
  return width;
}
