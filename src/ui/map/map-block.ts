import type { Prefix } from "../../core/ip/prefix.ts";
import { contains, overlaps } from "../../core/ip/range.ts";
import { ADDRESS_CLASSES } from "../../core/registry/address-class.ts";
import { GLOBAL_UNICAST, MULTICAST } from "../../core/registry/scope.ts";
import { SPECIAL_RANGES } from "../../core/registry/special-ranges.ts";
import type { Tone } from "../tones.ts";

export interface MapBlock {
  readonly prefix: Prefix;
  /** A frame is an outline around other blocks. */
  readonly tone: Tone | "free" | "frame";
  /** A person's own colour, as `#rrggbb`. */
  readonly color?: string;
  readonly name?: string;
  /** On a frame: it marks the block in this colour. */
  readonly outline?: Tone;
  /** Drawn as a grid of blocks of this length, which are too many to list. */
  readonly cellLength?: number;
  /** Stands in for blocks too small to draw. */
  readonly isMark?: boolean;
  /** Lies under other blocks, so it gets no label. */
  readonly isBackdrop?: boolean;
}

const LANDMARKS: readonly MapBlock[] = [
  ...ADDRESS_CLASSES.map(({ block, letter }): MapBlock => ({
    prefix: block,
    tone: "neutral",
    name: `Class ${letter}`,
  })),
  { prefix: GLOBAL_UNICAST, tone: "neutral", name: "Global unicast" },
  ...MULTICAST.map((prefix): MapBlock => ({
    prefix,
    tone: "reserved",
    name: prefix.version === 4 ? "Class D: multicast" : "Multicast",
  })),
  ...SPECIAL_RANGES.map(({ prefix, name, scope }): MapBlock => ({
    prefix,
    tone: scope === "private" ? "host" : "reserved",
    name: prefix.length === 4 ? "Class E: reserved" : name,
  })),
];

/** The classes and special ranges that give a view of the wider address space its bearings. */
export function landmarksIn(view: Prefix): MapBlock[] {
  const near = LANDMARKS.filter(({ prefix }) => overlaps(prefix, view));
  const around = near.filter(({ prefix }) => contains(prefix, view)).slice(-1);
  return [...around, ...near.filter(({ prefix }) => !contains(prefix, view))];
}
