/** Numbers and counts as the page writes them. */

/** No grouping and no float noise: what programs read in `#load`. */
export const plainNumber = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(10)));

/** Starting `Intl` takes tens of milliseconds, so a format is made only when it is first used. */
export function numberFormat(options: Intl.NumberFormatOptions): (value: number) => string {
  let made: Intl.NumberFormat | undefined;
  return (value) => {
    made ??= new Intl.NumberFormat("en", options);
    return made.format(value);
  };
}

const whole = numberFormat({ maximumFractionDigits: 0 });
const tenths = numberFormat({ maximumFractionDigits: 1 });
const hundredths = numberFormat({ maximumFractionDigits: 2 });
const significant = numberFormat({ maximumSignificantDigits: 3 });

/** For a figure that the user gave, which rounding would misquote. */
export const formatExactly = numberFormat({ maximumSignificantDigits: 15 });

/** For reading: 12,346, 123.5, 1.23 or 0.00123. Counts, as in a first picture, need no `Intl`. */
export function formatNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
  const size = Math.abs(value);
  if (size < 1) return significant(value);
  return (size < 100 ? hundredths : size < 1000 ? tenths : whole)(value);
}

/** A share, with a decimal only below 10% and where it would else read as all or nothing. */
export function formatPercent(share: number): string {
  const percent = share * 100;
  if (percent > 1e-7 && percent < 0.05) return "<0.1%";
  if (percent >= 99.5 && percent < 100) return `${Math.floor(percent * 10) / 10}%`;
  return `${Number(percent.toFixed(Math.abs(percent) < 10 ? 1 : 0))}%`;
}

export const plural = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;

/** The share of `before` that `after` saves. */
export const savingOf = (before: number, after: number): number =>
  before > 0 ? 1 - after / before : 0;

/** Sums of fractions differ in their last digits with the order of adding. */
export const isBelow = (a: number, b: number): boolean => a < b * (1 - 1e-9);

/** To so many significant digits, or to a whole number where that has more. */
export function roundUp(value: number, digits: number): number {
  const step = 10 ** Math.min(0, Math.floor(Math.log10(value)) + 1 - digits);
  return Number((Math.ceil((value / step) * (1 - 1e-13)) * step).toPrecision(15));
}
