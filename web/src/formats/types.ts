import type { Scenario } from "../../../wasm/scenario.ts";

export type FormatName =
  | "Beamfork scenario"
  | "GML"
  | "GraphML"
  | "SNDlib native"
  | "SNDlib XML"
  | "BRITE"
  | "STP"
  | "DIMACS"
  | "node-link JSON"
  | "GNPy"
  | "Net2Plan"
  | "GNPy workbook"
  | "simulator XML"
  | "adjacency JSON"
  | "GeoJSON"
  | "KML"
  | "Open Fibre Data Standard"
  | "Graphviz DOT"
  | "Inet"
  | "OR-Library"
  | "REPETITA"
  | "matrix"
  | "adjacency list"
  | "edge list";

/** One link a row; one row and one column a node; or a node a row, followed by its neighbours. */
export type TableKind = "links" | "matrix" | "neighbours";

/** How to read a table. What is left out is worked out from the rows. */
export interface TableOptions {
  table?: TableKind;
  /** A link's two ends and perhaps its weight (or "none"), each by heading or by number from 1. */
  columns?: string[];
  /** The line on which the table starts, with its header if it has one. */
  firstLine?: number;
  /** The number that means "no link" in a matrix, besides 0. "none" takes every number as given. */
  noLink?: number | "none";
  /** The sheet or file that holds the links. */
  sheet?: string;
}

/** The top left corner of a table, for the user to say what it is. */
export interface TablePreview {
  rows: { line: number; cells: string[] }[];
  /** Importing with these options reads the table as guessed. */
  guess: TableOptions;
  /** All sheets or files, where there are several. */
  sheets?: string[];
}

export interface ImportOptions extends TableOptions {
  /** The `name` of one of the file's weight candidates. Default: the one most like a length. */
  weight?: string;
  /** The links' number to take as their capacities, in a scenario with `model.capacity`. */
  capacities?: string;
  /** Keeps each link's direction and own weight, in a scenario with `model.directed`. */
  directed?: boolean;
  /** How wide a gap between a map's lines is closed: in km, or on a plane in the map's units. */
  tolerance?: number;
  /** Makes a junction wherever two of a map's lines cross. */
  joinCrossings?: boolean;
}

/** One whole sentence. It may quote the file, so show it as text. */
export interface ReportLine {
  kind: "read" | "merged" | "guessed" | "skipped";
  text: string;
  /** The id of a node that shows the place. */
  node?: string;
  /** On the line that states it: `ImportOptions.tolerance` matters, and this was taken. */
  tolerance?: { value: number; inKm: boolean };
  /** On the line that tells of them: `ImportOptions.joinCrossings` matters. */
  crossings?: true;
}

export interface WeightCandidate {
  /** What `ImportOptions.weight` takes. "none" is always offered, last. */
  name: string;
  /** A few words for a menu, such as "dist (12.5 to 410)". */
  label: string;
}

export interface Imported {
  /**
   * A Beamfork scenario comes back as it was. From any other format: `version`, a `graph` with
   * string ids and distinct links, and `demands`, `metric` and so on only where the file has them.
   * Either all nodes have `lon` and `lat`, or all have `x` and `y`, or none has a position.
   */
  scenario: Scenario;
  format: FormatName;
  /** The first line gives the format and the counts. */
  report: ReportLine[];
  /** To change the weight, import the same input with another name. A scenario has no candidates. */
  weights: { candidates: WeightCandidate[]; taken: string };
  /** What `ImportOptions.capacities` could name. */
  capacities?: WeightCandidate[];
  /** Some links run one way or differ by direction, so `ImportOptions.directed` matters. */
  hasDirections?: true;
  /** Where the file is a table: how it was read. */
  table?: TablePreview;
}
