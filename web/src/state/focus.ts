/** The node under attention. Every picture marks it, which is what links them. */

import { signal } from "@preact/signals";

export const hoveredNode = signal<string | undefined>(undefined);
export const selectedNode = signal<string | undefined>(undefined);

/** Set this to bring a node into view in every picture. */
export const soughtNode = signal<{ id: string } | undefined>(undefined);
