/** What the server, the extension and the preview's page say to each other. */

export interface Position {
  line: number;
  character: number;
}

export interface Location {
  uri: string;
  range: { start: Position; end: Position };
}

export const SCORES = ["fuzzy", "semantic", "syntactic"] as const;
export type Score = (typeof SCORES)[number];

/** The result of `kakari/preview`. */
export interface Preview {
  kind: "parse" | "reject" | "gold";
  location: Location;
  words: string[];
  headline: string;
  decision: string | null;
  note: string | null;
  readings: Reading[];
}

export interface Reading extends Record<Score, string> {
  rank: number | null;
  gold: boolean;
  tied: boolean;
  label: string;
  decidedBy: Score[];
  brackets: string;
  logicalForm: string | null;
  svg: string;
  /** In the order of the drawing's `data-node` numbers. */
  nodes: TreeNode[];
}

export interface TreeNode {
  label: string;
  rule: string | null;
  location: Location | null;
  /** Its feature matrix, as lines of text. */
  features: string | null;
}

export type MessageToPage = { type: "preview"; preview: Preview } | { type: "notice"; text: string };

export type MessageFromPage = { type: "ready" } | { type: "reveal"; location: Location };
