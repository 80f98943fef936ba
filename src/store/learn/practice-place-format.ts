import * as v from "valibot";

const count = v.pipe(v.number(), v.integer(), v.minValue(0));

export const PLACE_SCHEMA = v.object({
  format: v.literal("subnetry-practice"),
  version: v.literal(1),
  /** With the index, they draw the question. */
  seed: v.string(),
  topic: v.string(),
  index: count,
  /** Of the questions before this one. */
  right: count,
  typed: v.string(),
  hints: count,
  /** Once it is not open, the question has been counted. */
  stage: v.picklist(["open", "answered", "revealed"]),
});

/** Where someone is in Practice. */
export type PracticePlace = Readonly<v.InferOutput<typeof PLACE_SCHEMA>>;

export const UNANSWERED = {
  format: "subnetry-practice",
  version: 1,
  typed: "",
  hints: 0,
  stage: "open",
} as const;
