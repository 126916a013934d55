import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { encode } from "uqr";
import { formatNumber } from "../../text/numbers.ts";

/** The most bytes that the largest QR code holds. */
const CAPACITY = 2953;
export const HARD_TO_SCAN = 900;

export function QrCode({ link }: { link: string }): JSX.Element {
  const bytes = new TextEncoder().encode(link).length;
  const code = useMemo(
    () => (bytes > CAPACITY ? undefined : encode(link, { border: 3, boostEcc: true })),
    [link],
  );
  if (!code) {
    return (
      <p class="callout">
        This link is too long for a QR code, which holds {formatNumber(CAPACITY)} characters. Save
        the page and publish it, for a short one.
      </p>
    );
  }
  const squares = code.data.flatMap((row, y) =>
    row.map((on, x) => (on ? `M${x},${y}h1v1h-1z` : "")),
  );
  return (
    <figure class="qr">
      <svg role="img" aria-label="QR code of the link" viewBox={`0 0 ${code.size} ${code.size}`}>
        <path d={squares.join("")} />
      </svg>
      {bytes > HARD_TO_SCAN && (
        <figcaption class="hint">A dense code: scan it up close.</figcaption>
      )}
    </figure>
  );
}
