import { referenceText, type Expression } from "../hcl/syntax.ts";
import { unified } from "./collection-functions.ts";
import { evaluate, NO_NAMES } from "./evaluate.ts";
import {
  asBoolean,
  asItems,
  asNumber,
  asObject,
  asText,
  entriesOf,
  invalid,
  isSequence,
  Lazy,
  lookUp,
  orUnknown,
  Unknown,
  ValueSet,
  type Value,
} from "./values.ts";

const PRIMITIVES = new Map<string, (value: Value) => Value>([
  ["string", asText],
  ["number", asNumber],
  ["bool", asBoolean],
]);

function attributeOfType(object: Value, name: string, type: Expression): Value {
  const value = lookUp(object, name);
  if (type.kind !== "call" || type.name !== "optional")
    return value === undefined ? invalid(`the attribute “${name}” is required`) : convert(value, type);
  const [inner, fallback] = type.args;
  return convert(value ?? (fallback ? evaluate(fallback, NO_NAMES) : null), inner);
}

function convertKnown(value: Value, type: Expression): Value {
  if (type.kind !== "call") return PRIMITIVES.get(referenceText(type))?.(value) ?? value;
  const [inner] = type.args;
  if (inner?.kind === "object") {
    const object = value instanceof Lazy ? value : asObject(value);
    return new Map(
      inner.entries.map(([key, own]) => [
        referenceText(key),
        attributeOfType(object, referenceText(key), own),
      ]),
    );
  }
  if (inner?.kind === "tuple") return asItems(value).map((item, index) => convert(item, inner.items[index]));
  if (type.name === "map") {
    const entries = isSequence(value) && asItems(value).length === 0 ? [] : entriesOf(asObject(value));
    return new Map(entries.map(([key, item]) => [asText(key), convert(item, inner)]));
  }
  const items = unified(asItems(value).map((item) => convert(item, inner)));
  return type.name === "set" ? new ValueSet(items) : items;
}

/** As a variable's `type` does: this also fills in optional attributes, and drops those that it does not name. */
export function convert(value: Value, type: Expression | undefined): Value {
  return !type || value === null || value instanceof Unknown
    ? value
    : orUnknown(() => convertKnown(value, type));
}
