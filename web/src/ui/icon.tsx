import type { JSX } from "preact";

/** Strokes on a 20 × 20 grid. */
const ICONS = {
  plus: "M10 4.5v11M4.5 10h11",
  minus: "M4.5 10h11",
  fit: "M4 7.5V4h3.5M12.5 4H16v3.5M16 12.5V16h-3.5M7.5 16H4v-3.5",
  close: "M5 5l10 10M15 5L5 15",
  check: "M4.5 10.5l3.5 3.5 7.5-8",
  undo: "M7 4L3.5 7.5 7 11M3.5 7.5H12a4.25 4.25 0 010 8.5H8",
  redo: "M13 4l3.5 3.5L13 11M16.5 7.5H8A4.25 4.25 0 008 16h4",
  gallery: "M3.5 3.5h5v5h-5zM11.5 3.5h5v5h-5zM3.5 11.5h5v5h-5zM11.5 11.5h5v5h-5z",
  open: "M3 15.5v-11h4.5l2 2H17v9z",
  download: "M10 3.5v9M6.5 9l3.5 3.5L13.5 9M4 16h12",
  link: "M8.5 11.5a3 3 0 004.3 0l3-3a3 3 0 00-4.3-4.3l-.8.8M11.5 8.5a3 3 0 00-4.3 0l-3 3a3 3 0 004.3 4.3l.8-.8",
  present: "M3 4h14v9H3zM10 13v3.5M7 16.5h6",
  qr: "M3.5 3.5h5v5h-5zM11.5 3.5h5v5h-5zM3.5 11.5h5v5h-5zM11.5 11.5v2M14 14v2.5h2.5M16.5 11.5v1M11.5 16.4v.1",
  menu: "M4 6h12M4 10h12M4 14h12",
  search: "M13 13l3.5 3.5M14 9A5 5 0 114 9a5 5 0 0110 0z",
  shuffle: "M3 6h2.5l7 8H17M3 14h2.5l2-2.3M10.5 8.3l2-2.3H17M15 4l2 2-2 2M15 12l2 2-2 2",
  settings:
    "M3 6.5h8M15 6.5h2M3 13.5h2M9 13.5h8M15 6.5a2 2 0 11-4 0 2 2 0 014 0zM9 13.5a2 2 0 11-4 0 2 2 0 014 0z",
  table: "M3.5 4.5h13v11h-13zM3.5 8.5h13M3.5 12h13M8 4.5v11",
  theme: "M16.5 11.5A6.75 6.75 0 018.5 3.5a6.75 6.75 0 108 8z",
  info: "M17 10a7 7 0 11-14 0 7 7 0 0114 0zM10 9.5v4M10 6.7v.1",
  warning: "M10 3.5l7.5 13h-15zM10 8.5v3.5M10 14.2v.1",
  trash: "M4 6h12M8 6V4h4v2M5.5 6l.7 10h7.6l.7-10",
  layers: "M10 3.5l7 4-7 4-7-4zM3 12l7 4 7-4",
  enlarge: "M11.5 4H16v4.5M16 4l-5 5M8.5 16H4v-4.5M4 16l5-5",
  chart: "M3.5 3.5v13h13M6.5 5c1 6 4 8 9.5 8.5",
  play: "M6.5 4.5l9 5.5-9 5.5z",
  pause: "M7 4.5v11M13 4.5v11",
  previous: "M12.5 4.5L7 10l5.5 5.5",
  next: "M7.5 4.5L13 10l-5.5 5.5",
  up: "M5.5 12.5L10 8l4.5 4.5",
  down: "M5.5 8l4.5 4.5L14.5 8",
  capture: "M3 6.5h3l1.5-2h5l1.5 2h3v9H3zM12.5 10.7a2.5 2.5 0 11-5 0 2.5 2.5 0 015 0z",
  scenes: "M3.5 4.5h4v4h-4zM3.5 11.5h4v4h-4zM10.5 6.5h6M10.5 13.5h6",
  eye: "M2.5 10c4-6.5 11-6.5 15 0-4 6.5-11 6.5-15 0zM12 10a2 2 0 11-4 0 2 2 0 014 0z",
  "eye-off": "M2.5 10c4-6.5 11-6.5 15 0-4 6.5-11 6.5-15 0zM4 16L16 4",
};

export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}
