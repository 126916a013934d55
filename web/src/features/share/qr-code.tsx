import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { encode } from "uqr";
import { utf8 } from "../../formats/link/bytes.ts";
import { formatNumber } from "../../text/numbers.ts";

/** The most bytes that the largest QR code holds. */
const CAPACITY = 2953;
export const HARD_TO_SCAN = 900;

export const fitsQrCode = (link: string): boolean => utf8(link).length <= CAPACITY;

export function QrCode({ link }: { link: string }): JSX.Element {
  const code = useMemo(
    () => (fitsQrCode(link) ? encode(link, { border: 3, boostEcc: true }) : undefined),
    [link],
  );
  if (!code) {
    return (
      <p class="callout">
        This link is too long for a QR code, which holds {formatNumber(CAPACITY)} characters. Menu →
        Share offers a short one.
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
      {link.length > HARD_TO_SCAN && (
        <figcaption class="hint">A dense code: scan it up close.</figcaption>
      )}
    </figure>
  );
}
