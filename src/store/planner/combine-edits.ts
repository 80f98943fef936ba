import { checkPlan } from "../../core/plan/check/check-plan.ts";
import type { Plan } from "../../core/plan/plan.ts";
import { isRecord, listAt, textAt } from "../../formats/json.ts";
import { readPlanFile, writeFlatPlan } from "../../formats/plan/plan-file.ts";
import { toVersion2 } from "../../formats/plan/to-flat.ts";

// Two tabs share no keys, so their edits are combined as plan files, where a thing is known by its addresses.

const CONFLICT = Symbol("conflict");

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** A range is its own identity. A network may share its ranges with another. */
function identityOf(item: unknown): string {
  if (typeof item === "string") return item;
  return textAt(item, "cidr") || `${String(listAt(item, "ranges")[0])} ${textAt(item, "id")}`;
}

type Sides<T> = readonly [base: T, mine: T, theirs: T];

function combineEntries(sides: Sides<ReadonlyMap<string, unknown>>): [string, unknown][] | typeof CONFLICT {
  const [base, mine, theirs] = sides;
  const entries = [...new Set([...theirs.keys(), ...mine.keys()])].map((key): [string, unknown] => [
    key,
    combine(base.get(key), mine.get(key), theirs.get(key)),
  ]);
  return entries.some(([, value]) => value === CONFLICT)
    ? CONFLICT
    : entries.filter(([, value]) => value !== undefined);
}

function combine(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (isSame(base, mine)) return theirs;
  if (isSame(base, theirs) || isSame(mine, theirs)) return mine;
  if (Array.isArray(base) && Array.isArray(mine) && Array.isArray(theirs)) {
    const indexed = (items: unknown[]) => new Map(items.map((item) => [identityOf(item), item]));
    if ([base, mine, theirs].some((items) => indexed(items).size < items.length)) return CONFLICT;
    const entries = combineEntries([indexed(base), indexed(mine), indexed(theirs)]);
    return entries === CONFLICT ? CONFLICT : entries.map(([, item]) => item);
  }
  if (!isRecord(base) || !isRecord(mine) || !isRecord(theirs)) return CONFLICT;
  const mapOf = (record: object) => new Map(Object.entries(record));
  const entries = combineEntries([mapOf(base), mapOf(mine), mapOf(theirs)]);
  return entries === CONFLICT ? CONFLICT : Object.fromEntries(entries);
}

/** The plan with both tabs' edits. Nothing, if both changed one value, or if together they cause a finding. */
export function combineEdits(base: Plan, mine: Plan, theirs: Plan): Plan | undefined {
  // Version 1 would be read with guesses, such as that one of two overlapping subnets is a group.
  const documentOf = (plan: Plan): unknown => JSON.parse(writeFlatPlan(toVersion2(plan)));
  const document = combine(documentOf(base), documentOf(mine), documentOf(theirs));
  const both = document === CONFLICT ? undefined : readPlanFile(JSON.stringify(document));
  if (!both?.ok) return undefined;
  const known = new Set([mine, theirs].flatMap(checkPlan).map(({ message }) => message));
  return checkPlan(both.value).every(({ message }) => known.has(message)) ? both.value : undefined;
}
