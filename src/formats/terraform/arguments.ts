import type { Report } from "../readers/report.ts";
import { Fields } from "../readers/sources/accounts/fields.ts";
import {
  asItems,
  EvaluationError,
  isList,
  isSequence,
  Lazy,
  lookUp,
  orUnknown,
  Unknown,
  type Value,
} from "./evaluate/values.ts";
import type { Instance } from "./modules.ts";

// A resource's arguments as a plan needs them.

/** Empty for what is not known, or is not text. */
export function textOf(value: Value): string {
  return typeof value === "object" ? "" : String(value);
}

/** Null where there is no such thing. */
function attributeOf(object: Value, name: string): Value {
  try {
    return orUnknown(() => lookUp(object, name) ?? null);
  } catch (error) {
    if (error instanceof EvaluationError)
      return object instanceof Lazy ? new Unknown(`an expression that fails: ${error.message}`) : null;
    throw error;
  }
}

const itemsOrSelf = (value: Value) => (isSequence(value) ? asItems(value) : [value]);

/** An argument that holds a CIDR or a list of them, which before Terraform 0.12 was written inside another. */
export function cidrsOf(value: Value): (string | Unknown)[] {
  return itemsOrSelf(value)
    .flatMap(itemsOrSelf)
    .filter((item) => item !== null && item !== "")
    .map((item) => (item instanceof Unknown ? item : textOf(item) || "a list or an object"));
}

/** Nested blocks, or the list of objects that is given in their place. */
export function itemsOf(value: Value): ((name: string) => Value)[] | Unknown {
  if (value instanceof Unknown) return value;
  return (isSequence(value) ? asItems(value) : []).map((item) => (name) => attributeOf(item, name));
}

export function nameTagOf(tags: Value): Value {
  // Before Terraform 0.12, tags were a block.
  return attributeOf(isList(tags) ? (tags[0] ?? null) : tags, "Name");
}

const labelOf = ({ block, key }: Pick<Instance, "block" | "key">) =>
  `${block.labels.at(-1)}${key === undefined ? "" : `-${key}`}`;

/** A network in a module goes by the module's label. */
export function networkLabelOf(instance: Instance): string {
  const { block, key } = instance.module.call ?? instance;
  return labelOf({ block, key: key === 0 ? undefined : key });
}

/** Without a name that is known, a thing goes by `fallback`, or else by its label in the code. */
export function nameOf(instance: Instance, report: Report, fallback = ""): string {
  const given = instance.type.startsWith("aws")
    ? nameTagOf(instance.argument("tags"))
    : (instance.argument("display_name") ?? instance.argument("name"));
  const label = fallback || labelOf(instance);
  if (given instanceof Unknown)
    report.note(
      `${instance.address} is shown as ${label}, as its name depends on ${given.cause}.`,
      "unknown name",
    );
  return textOf(given) || label;
}

const SETTINGS = ["purpose", "role", "dns_label", "prohibit_public_ip_on_vnic"];

/** The arguments that a plan keeps as settings, as a state would have them. */
export function settingsOf(instance: Instance): Fields {
  return new Fields(Object.fromEntries(SETTINGS.map((name) => [name, textOf(instance.argument(name))])));
}
