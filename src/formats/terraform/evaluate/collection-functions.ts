import { spend } from "../limits.ts";
import {
  areEqual,
  asBoolean,
  asInteger,
  asItems,
  asNumber,
  asObject,
  asText,
  compareText,
  entriesOf,
  fingerprint,
  invalid,
  isObject,
  isSequence,
  known,
  Lazy,
  lookUp,
  Unknown,
  ValueSet,
  type Functions,
  type Value,
} from "./values.ts";

/** The items of a list have one type, so beside a string, a number is a string too. */
export function unified(items: readonly Value[]): readonly Value[] {
  if (!items.some((item) => typeof item === "string")) return items;
  return items.map((item) => (typeof item === "object" ? item : asText(item)));
}

const setOf = (items: readonly Value[]) => new ValueSet(unified(items));
const isBlank = (value: Value) => areEqual(value, null) || areEqual(value, "");

function lengthOf(given: Value): number {
  const value = known(given);
  return typeof value === "string" ? [...value].length : isObject(value) ? value.size : asItems(value).length;
}

/** What follows an unknown object overrides it, so a Name tag is known even if the other tags are not. */
function merge(...objects: Value[]): Value {
  const last = objects.findLastIndex((object) => object instanceof Unknown);
  const entries = objects
    .slice(last + 1)
    .flatMap((object) =>
      object === null || (isSequence(object) && lengthOf(object) === 0) ? [] : [...asObject(object)],
    );
  spend(entries.length);
  const unknown = objects[last];
  if (!(unknown instanceof Unknown)) return new Map(entries);
  const attributes = new Map([...(unknown.origin.attributes ?? []), ...entries]);
  return new Unknown(unknown.cause, { variable: unknown.origin.variable, attributes });
}

function flatten(list: Value, flat: Value[]): Value[] {
  for (const item of asItems(list)) {
    const isSingle =
      item instanceof Lazy || (item instanceof Unknown && item.origin.identifies) || !isSequence(known(item));
    if (isSingle) flat.push(item);
    else flatten(item, flat);
  }
  return flat;
}

function element(list: Value, index: Value): Value {
  const items = asItems(list);
  return items.length > 0
    ? (items.at(asInteger(index) % items.length) ?? null)
    : invalid("element is given an empty list");
}

function slice(list: Value, from: Value, to: Value): Value {
  const items = asItems(list);
  const start = asInteger(from);
  const end = asInteger(to);
  if (start < 0 || start > end || end > items.length)
    invalid(`a list of ${items.length} has no slice from ${start} to ${end}`);
  return items.slice(start, end);
}

/** Terraform's own limit. */
const LONGEST_RANGE = 1024;

function range(first: Value, ...rest: Value[]): Value {
  const numbers = [first, ...rest].map(asNumber);
  const [start = 0, end = 0, step = start <= end ? 1 : -1] = rest.length > 0 ? numbers : [0, ...numbers];
  const length = Math.ceil((end - start) / step);
  if (!((end - start) / step >= 0 && length <= LONGEST_RANGE))
    invalid(`range makes from 0 to ${LONGEST_RANGE} numbers`);
  spend(length);
  return Array.from({ length }, (_, index) => start + index * step);
}

function setProduct(first: Value, second: Value, ...rest: Value[]): Value {
  const lists = [first, second, ...rest];
  let rows: Value[][] = [[]];
  for (const items of lists.map(asItems).map(unified)) {
    spend(rows.length * items.length);
    rows = rows.flatMap((row) => items.map((item) => [...row, item]));
  }
  return lists.some((list) => list instanceof ValueSet) ? new ValueSet(rows) : rows;
}

function chunks(list: Value, given: Value): Value {
  const items = unified(asItems(list));
  const size =
    asInteger(given) < 0 ? invalid("chunklist is given a negative size") : asInteger(given) || items.length;
  return items.flatMap((_, index) => (index % size === 0 ? [items.slice(index, index + size)] : []));
}

function zipMap(keys: Value, values: Value): Value {
  const items = asItems(values);
  if (items.length !== lengthOf(keys)) invalid("the lists of zipmap differ in length");
  return new Map(asItems(keys).map((key, index) => [asText(key), items[index] ?? null]));
}

/** The items of the first set that are in, or are not in, every other. */
function filterSet(first: Value, others: readonly Value[], isIn: boolean): ValueSet {
  const marks = others.map((other) => new Set(setOf(asItems(other)).items.map(fingerprint)));
  return setOf(
    unified(asItems(first)).filter((item) => marks.every((own) => own.has(fingerprint(item)) === isIn)),
  );
}

function lookUpOr(object: Value, key: Value, ...[fallback]: Value[]): Value {
  const found = lookUp(isSequence(object) ? asObject(object) : object, key);
  const value = found === undefined ? fallback : found;
  return value === undefined ? invalid(`there is no key “${asText(key)}”`) : value;
}

function indexOf(list: Value, value: Value): number {
  const index = asItems(list).findIndex((item) => areEqual(item, value));
  return index < 0 ? invalid("index does not find its value") : index;
}

export const COLLECTION_FUNCTIONS: Functions = {
  alltrue: (list) => asItems(list).every((item) => item !== null && asBoolean(item)),
  anytrue: (list) => asItems(list).some((item) => item !== null && asBoolean(item)),
  chunklist: chunks,
  coalesce: (...values) =>
    unified(values).find((value) => !isBlank(value)) ?? invalid("coalesce is given no value"),
  coalescelist: (...lists) =>
    lists.find((list) => list !== null && lengthOf(list) > 0) ?? invalid("coalescelist is given no items"),
  compact: (list) =>
    asItems(list)
      .filter((item) => !isBlank(item))
      .map((item) => (item instanceof Unknown ? item : asText(item))),
  concat: (...lists) => lists.flatMap(asItems),
  contains: (list, value) => asItems(list).some((item) => areEqual(item, value)),
  distinct: (list) => [...new Map(unified(asItems(list)).map((item) => [fingerprint(item), item])).values()],
  element,
  flatten: (list) => flatten(list, []),
  index: indexOf,
  keys: (object) => entriesOf(asObject(object)).map(([key]) => key),
  length: lengthOf,
  list: (...items) => items,
  lookup: lookUpOr,
  map: (...pairs) =>
    zipMap(
      pairs.filter((_, index) => index % 2 === 0),
      pairs.filter((_, index) => index % 2 === 1),
    ),
  merge,
  one: (list) => (lengthOf(list) > 1 ? invalid("one is given several items") : (asItems(list)[0] ?? null)),
  range,
  reverse: (list) => asItems(list).toReversed(),
  setintersection: (first, ...others) => filterSet(first, others, true),
  setproduct: setProduct,
  setsubtract: (first, other) => filterSet(first, [other], false),
  setunion: (...lists) => setOf(lists.flatMap(asItems)),
  slice,
  sort: (list) => asItems(list).map(asText).sort(compareText),
  sum: (list) =>
    lengthOf(list) > 0
      ? asItems(list).reduce<number>((sum, item) => sum + asNumber(item), 0)
      : invalid("sum is given an empty list"),
  tolist: (list) => (list === null ? null : unified(asItems(list))),
  tomap: (object) =>
    object === null ? null : zipMap([...asObject(object).keys()], unified([...asObject(object).values()])),
  toset: (list) => (list === null ? null : setOf(asItems(list))),
  values: (object) => entriesOf(asObject(object)).map(([, value]) => value),
  zipmap: zipMap,
};
