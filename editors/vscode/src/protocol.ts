/** What the server, the extension and the preview's page say to each other. */

export interface Position {
  line: number;
  character: number;
}

export interface Location {
  uri: string;
  range: { start: Position; end: Position };
}

/** A dependency or a phrase. Only the server looks into it. */
export type Claim = object;

export interface Decision {
  /** The `sentence` of the preview that offered the claim. */
  sentence: string;
  claim: Claim;
  accepted: boolean;
}

/** The result of `kakari/preview`. */
export interface Preview {
  kind: "parse" | "reject" | "gold";
  location: Location;
  words: string[];
  sentence: string;
  /** False if a `quick` request has left counts, confidences and the other readings to a second one. */
  complete: boolean;
  headline: string;
  /** Which score decided between the best two readings. */
  decision: string | null;
  note: string | null;
  /** Says how far off the confidences may be, if they were pruned. */
  pruning: string | null;
  /** The request's decisions that are about this sentence, by their places in the request. */
  decided: { index: number; label: string; accepted: boolean }[];
  doubts: Doubt[];
  /** Of each reading's `cells`. */
  titles: string[];
  readings: Reading[];
  /** The tree that only features keep from being a reading. */
  near: Reading | null;
}

/** A word whose head is open, or a phrase that may or may not be one. */
export interface Doubt {
  /** Null for a phrase. */
  dependent: string | null;
  /** Among the preview's `words`. */
  words: { start: number; end: number };
  serious: boolean;
  choices: Choice[];
}

export interface Choice {
  claim: Claim;
  label: string;
  head: number | null;
  confidence: number;
  percent: string;
  inBest: boolean;
}

export interface Reading {
  rank: number | null;
  gold: boolean;
  tied: boolean;
  label: string;
  fuzzy: string;
  semantic: string;
  syntactic: string;
  cells: string[];
  /** The titles of the scores that decided its place. */
  decidedBy: string[];
  brackets: string;
  logicalForm: string | null;
  svg: string;
  /** What `kakari/draw` draws it from. */
  figure: object;
  /** In the order of the drawing's `data-node` numbers. */
  nodes: TreeNode[];
  /** The workspace edit that keeps it as gold. */
  keep: object | null;
}

export interface TreeNode {
  label: string;
  rule: string | null;
  location: Location | null;
  /** Its feature matrix, as lines of text. */
  features: string | null;
  /** The phrase, or the word's dependency. */
  claim: Claim | null;
  foldable: boolean;
  clashes: boolean;
}

/** The parameters of `kakari/draw`: the nodes to fold, or the size in pixels to fold for. */
export type DrawRequest = { figure: object } & ({ folded: number[] } | { width: number; height: number });

export interface Drawn {
  svg: string;
  folded: number[];
}

export type MessageToPage =
  | { type: "preview"; preview: Preview; showsFeatures: boolean }
  | { type: "notice"; text: string }
  | { type: "drawn"; id: number; drawn: Drawn }
  | { type: "choose" };

export type MessageFromPage =
  | { type: "ready" }
  | { type: "reveal"; location: Location }
  | { type: "draw"; id: number; request: DrawRequest }
  | { type: "decide"; decision: Decision }
  | { type: "undo"; indexes: number[] }
  | { type: "toggleFeatures" }
  | { type: "keep"; rank: number | null };
