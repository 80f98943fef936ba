import { spend } from "../limits.ts";

interface Origin {
  /** The root module's variable that would make it known. */
  readonly variable?: string;
  /** What refers to it, such as `var.ids.prod`, unless it is computed. Two with one reference are one value. */
  readonly reference?: string;
  /** The address of the resource whose id, or name, it is. */
  readonly identifies?: string;
  /** It is an object, of which these attributes are known all the same. */
  readonly attributes?: Attributes;
}

/** A value that the files do not give. Whatever depends on one is unknown too. */
export class Unknown {
  /** The missing value and why it is missing, as it follows "depends on". */
  readonly cause: string;
  readonly origin: Origin;

  constructor(cause: string, origin: Origin = {}) {
    this.cause = cause;
    this.origin = origin;
  }

  /** What is computed from it. */
  get derived(): Unknown {
    return new Unknown(this.cause, { variable: this.origin.variable });
  }
}

/** `why` follows "which", as in "has no value". */
export function unknownAt(reference: string, why: string, origin: Origin = {}): Unknown {
  return new Unknown(`${reference}, which ${why}`, { ...origin, reference });
}

export const UNTIL_RUN = "is not known until Terraform runs";

/** A resource, a module or a namespace such as `var`. Its attributes are evaluated as they are asked for. */
export class Lazy {
  readonly name: string;
  readonly get: (attribute: string) => Value;

  constructor(name: string, get: (attribute: string) => Value) {
    this.name = name;
    this.get = get;
  }
}

export class ValueSet {
  /** Distinct, and in Terraform's order. */
  readonly items: readonly Value[];

  constructor(items: readonly Value[]) {
    const distinct = [...new Map(items.map((item) => [fingerprint(item), item]))];
    this.items = distinct
      .sort(([keyA, a], [keyB, b]) => {
        if (typeof a === "number" && typeof b === "number") return a - b;
        return typeof a === "string" && typeof b === "string" ? compareText(a, b) : compareText(keyA, keyB);
      })
      .map(([, item]) => item);
  }
}

/** An object or a map. */
export type Attributes = ReadonlyMap<string, Value>;

/** An array is a list or a tuple. */
export type Value =
  null | boolean | number | string | readonly Value[] | Attributes | ValueSet | Lazy | Unknown;

/** Terraform would fail here too. What is only not supported is unknown instead, so that `try` cannot hide it. */
export class EvaluationError extends Error {}

/** Leaves an operation that needed the value. The expression around it catches this, and is unknown. */
export class NeedsUnknown extends Error {
  readonly unknown: Unknown;

  constructor(unknown: Unknown) {
    super(unknown.cause);
    this.unknown = unknown;
  }
}

/** In steps. An error takes as long to make as this many expressions take to evaluate. */
const COST_OF_ERROR = 10;

export function invalid(message: string): never {
  spend(COST_OF_ERROR);
  throw new EvaluationError(message);
}

export function unsupported(what: string): never {
  throw new NeedsUnknown(new Unknown(`${what}, which Subnetry does not evaluate`));
}

export function orUnknown(compute: () => Value): Value {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof NeedsUnknown)) throw error;
    spend(COST_OF_ERROR);
    return error.unknown.derived;
  }
}

export const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);
export const isList = (value: Value): value is readonly Value[] => Array.isArray(value);
export const isObject = (value: Value): value is Attributes => value instanceof Map;
export const isSequence = (value: Value): value is readonly Value[] | ValueSet =>
  isList(value) || value instanceof ValueSet;

/** The value itself, though what it holds may be unknown. */
export function known(value: Value): Exclude<Value, Unknown | Lazy> {
  if (value instanceof Unknown) throw new NeedsUnknown(value);
  return value instanceof Lazy ? unsupported(`all of ${value.name}`) : value;
}

function mistyped(value: Value, wanted: string): never {
  const kind = isSequence(value) ? "a list" : isObject(value) ? "an object" : JSON.stringify(value);
  return invalid(`${wanted} is needed, not ${kind}`);
}

export function asText(given: Value): string {
  const value = known(given);
  if (typeof value === "object") return mistyped(value, "a string");
  // Terraform would write more digits than a double has.
  if (typeof value === "number" && !/^-?\d{1,15}(\.\d{1,9})?$/.test(String(value)))
    unsupported(`the number ${value} as text`);
  return String(value);
}

export function asNumber(given: Value): number {
  const value = known(given);
  if (typeof value === "number") return value;
  return typeof value === "string" && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(value)
    ? Number(value)
    : mistyped(value, "a number");
}

export function asInteger(value: Value): number {
  const number = asNumber(value);
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER) unsupported("a number of over 53 bits");
  return Number.isInteger(number) ? number : mistyped(number, "a whole number");
}

export function asBoolean(given: Value): boolean {
  const value = known(given);
  if (value === true || value === "true" || value === "1") return true;
  return value === false || value === "false" || value === "0" ? false : mistyped(value, "true or false");
}

export function asItems(given: Value): readonly Value[] {
  const value = known(given);
  const items = value instanceof ValueSet ? value.items : isList(value) ? value : mistyped(value, "a list");
  spend(items.length);
  return items;
}

export function asObject(given: Value): Attributes {
  const value = known(given);
  return isObject(value) ? value : mistyped(value, "an object");
}

/** In the order of a `for` expression. */
export function entriesOf(given: Value): (readonly [key: Value, value: Value])[] {
  const value = known(given);
  if (!isObject(value)) return asItems(value).map((item, index) => [isList(value) ? index : item, item]);
  spend(value.size);
  return [...value].sort(([a], [b]) => compareText(a, b));
}

/** Equal values have the same one, and it sorts a set of objects as Terraform does. Needs all that the value holds. */
export function fingerprint(given: Value): string {
  const value = known(given);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (!isObject(value)) return `[${asItems(value).map(fingerprint).join(";")};]`;
  const entries = entriesOf(value);
  return `<${entries.map(([, item]) => fingerprint(item)).join(";")};>${JSON.stringify(entries.map(([key]) => key))}`;
}

export function areEqual(a: Value, b: Value): boolean {
  // An id that the provider will choose is neither null nor empty, and no collection is null.
  const isPresent = (value: Value) =>
    value instanceof Unknown
      ? value.origin.identifies !== undefined
      : value !== null && typeof value === "object";
  const isBlank = (value: Value) => value === null || value === "";
  if ((isPresent(a) && isBlank(b)) || (isBlank(a) && isPresent(b))) return false;
  return fingerprint(a) === fingerprint(b);
}

/** A value that is missing gives undefined. */
export function lookUp(container: Value, key: Value): Value | undefined {
  if (container instanceof Lazy) return container.get(asText(key));
  if (container instanceof Unknown) {
    const { variable, reference, attributes } = container.origin;
    const own = attributes?.get(asText(key));
    if (own !== undefined) return own;
    if (reference)
      return new Unknown(container.cause, { variable, reference: `${reference}.${asText(key)}` });
  }
  const value = known(container);
  if (isObject(value)) return value.get(asText(key));
  return isList(value)
    ? value[asInteger(key)]
    : mistyped(value instanceof ValueSet ? "a set" : value, "a list or an object");
}

/** JSON's values. */
export function valueOfData(data: unknown): Value {
  if (Array.isArray(data)) return data.map(valueOfData);
  if (typeof data !== "object" || data === null) return data as Value;
  return new Map(Object.entries(data).map(([key, item]) => [key, valueOfData(item)]));
}

/** Terraform's functions by name. A parameter that is optional has a default, as `length` counts the required ones. */
export type Functions = Readonly<Record<string, (...values: Value[]) => Value>>;
