import * as v from "valibot";
import { fail, ok, type Result } from "../core/result.ts";

// Pieces for checking the shape of JSON, with messages that finish the sentence "It cannot be read at <path>: …".

export const text = v.nullish(v.string("it must be text"), "");

export function listOfShape<T extends v.GenericSchema>(item: T): v.ArraySchema<T, string> {
  return v.array(item, "it must be a list");
}

export function objectOf<T extends v.ObjectEntries>(
  entries: T,
): v.ObjectSchema<T, (issue: v.ObjectIssue) => string> {
  return v.object(entries, ({ received }) =>
    received === "undefined" ? "it is missing" : "it must be an object",
  );
}

export function oneOf<const T extends readonly string[]>(choices: T): v.PicklistSchema<T, string> {
  return v.picklist(choices, `it must be one of ${choices.join(", ")}`);
}

/** `what` starts the message of a failure, which names the path to the first fault. */
export function checkShape<T extends v.GenericSchema>(
  schema: T,
  value: unknown,
  code: string,
  what: string,
): Result<v.InferOutput<T>> {
  const parsed = v.safeParse(schema, value, { abortEarly: true });
  if (parsed.success) return ok(parsed.output);
  const [issue] = parsed.issues;
  const path = v.getDotPath(issue)?.replace(/(?:^|\.)(\d+)(?=\.|$)/g, "[$1]");
  return fail(code, `${what} cannot be read${path ? ` at ${path}` : ""}: ${issue.message}.`);
}
