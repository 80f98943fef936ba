import * as v from "valibot";
import { andThen, ok, type Result } from "../../core/result.ts";
import { OPERATIONS } from "../../core/sets/set-steps.ts";
import { readJsonDocuments } from "../json.ts";
import { ROLES, type Role } from "../readers/roles.ts";
import { DAMAGED_LINK, pack, unpack, type Packed } from "./payload.ts";

const text = v.optional(v.string(), "");
const flag = v.optional(v.boolean(), false);

/** In a link, what stands in for a file: its entries in use are the step's text, one a line, already filtered. */
const extract = v.object({
  name: v.string(),
  /** For a provider's feed. */
  provider: text,
  date: text,
  /** One for each entry, or none. */
  labels: v.optional(v.array(v.string()), []),
  /** The invalid lines that the sender skipped. */
  skipped: v.optional(v.number(), 0),
});

const step = v.object({
  operation: v.picklist([...OPERATIONS, "compare"]),
  /** The list, unless it is in a file. */
  text,
  /** A list too big for a link. Its content is in the browser that it was given to. */
  file: v.optional(v.object({ id: v.string(), name: v.string(), size: v.number() })),
  service: text,
  region: text,
  family: v.optional(v.picklist(["4", "6", "both"])),
  off: flag,
  /** Go on without the lines that cannot be read. */
  skip: flag,
  // What the user has said of the list. These, and a step that compares, make a link version 2.
  form: v.optional(v.string()),
  only: v.optional(v.picklist(["permit", "deny"])),
  side: v.optional(v.picklist(["source", "destination"])),
  list: v.optional(v.string()),
  roles: v.optional(v.array(v.nullable(v.array(v.picklist(Object.keys(ROLES) as Role[]))))),
  // These make it version 3.
  extract: v.optional(extract),
  /** The list to compare with is the old one, and the result the new. */
  baseline: v.optional(v.boolean()),
  /** The choices above were made for an earlier list, whose tables had these column titles. */
  earlierTitles: v.optional(v.array(v.array(v.string()))),
});

export const MOST_STEPS = 100;

const schema = v.object({
  /** Applied in order to the empty set. */
  steps: v.pipe(v.array(step), v.minLength(1), v.maxLength(MOST_STEPS)),
  /** The most blocks of each family, as typed; empty for an exact result. */
  max: text,
});

export type Step = Readonly<v.InferOutput<typeof step>>;

export interface Recipe {
  readonly steps: readonly Step[];
  readonly max: string;
}

export function stepOf(operation: Step["operation"], list = ""): Step {
  return { operation, text: list, service: "", region: "", off: false, skip: false };
}

function lowestVersionOf({
  operation,
  form,
  only,
  side,
  list,
  roles,
  extract,
  baseline,
  earlierTitles,
}: Step): number {
  if ([extract, baseline, earlierTitles].some(Boolean)) return 3;
  return operation === "compare" || [form, only, side, list, roles].some(Boolean) ? 2 : 1;
}

export function packRecipe({ steps, max }: Recipe): Packed {
  const withoutDefaults = (item: object) =>
    Object.fromEntries(Object.entries(item).filter(([, value]) => value));
  return pack(
    JSON.stringify(withoutDefaults({ steps: steps.map(withoutDefaults), max })),
    Math.max(1, ...steps.map(lowestVersionOf)),
  );
}

export function unpackRecipe(payload: string, mostBytes?: number): Result<Recipe> {
  return andThen(andThen(unpack(payload, 3, mostBytes), readJsonDocuments), ([content]) => {
    const parsed = v.safeParse(schema, content);
    return parsed.success ? ok(parsed.output) : DAMAGED_LINK;
  });
}
