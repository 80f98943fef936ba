import * as v from "valibot";

export const ATTEMPT_SCHEMA = v.object({
  format: v.literal("subnetry-test"),
  version: v.literal(1),
  /** As typed, by the question's place. */
  answers: v.array(v.string()),
  /** With a timer: when time is up, in milliseconds since 1970. */
  endsAt: v.optional(v.number()),
  isFinished: v.boolean(),
});

export type ExamAttempt = Readonly<v.InferOutput<typeof ATTEMPT_SCHEMA>>;

export const NEW_ATTEMPT: ExamAttempt = {
  format: "subnetry-test",
  version: 1,
  answers: [],
  isFinished: false,
};
