import { excerpt, formatCount } from "../../core/wording.ts";
import { placeText, type Declarations, type Declared, type Place } from "./declarations.ts";
import { evaluate, NO_NAMES, withName, type Scope } from "./evaluate/evaluate.ts";
import { convert } from "./evaluate/types.ts";
import {
  asInteger,
  asText,
  entriesOf,
  EvaluationError,
  invalid,
  isList,
  Lazy,
  orUnknown,
  Unknown,
  unknownAt,
  UNTIL_RUN,
  ValueSet,
  type Value,
} from "./evaluate/values.ts";
import { attributeOf, referenceText, type Block, type Expression } from "./hcl/syntax.ts";
import { Refusal, spend, TERRAFORM_LIMITS } from "./limits.ts";
import type { RegistryModule } from "./registry/registry-module.ts";

// A module is evaluated lazily: nothing is worked out until a network's or a subnet's argument asks for it.

/** The files of one module. */
export interface ModuleSource extends Declarations {
  readonly folder: string;
  /** It stands in for this module of the registry. */
  readonly registry?: RegistryModule;
}

/** What a root module is read with. */
export interface Surroundings {
  /** Undefined for a module whose files are not at hand. */
  readonly sourceOf: (caller: ModuleSource, call: Declared) => ModuleSource | undefined;
  /** What the files and the user give for a variable of the root module, if anything. */
  readonly input: (name: string, type?: Expression) => Value | undefined;
  /** What a provider would give for an attribute that is not set, where that can be assumed. */
  readonly computed: (instance: Instance, attribute: string) => Value | undefined;
}

/** It is asked for as a variable is. */
const WORKSPACE = "terraform.workspace";

const IDENTIFYING = new Set(["id", "arn", "self_link", "name", "vpc_id", "vcn_id"]);
const undeclared = (address: string) => unknownAt(address, "is not declared in these files");

/** A failure is kept as an unknown value, as only the `try` that it happens in may catch it. */
function orFault(place: Place, compute: () => Value): Value {
  try {
    return orUnknown(compute);
  } catch (error) {
    if (error instanceof EvaluationError)
      return new Unknown(`an expression that fails at ${placeText(place)}: ${error.message}`);
    throw error;
  }
}

/** The nested blocks of a type, with those that `dynamic` blocks make. Undefined if there are none. */
function nestedBlocks({ blocks }: Block, type: string, scope: Scope): Value | undefined {
  const objectOf = (block: Block, inner: Scope) =>
    new Lazy(`a ${type} block`, (name) => {
      const attribute = attributeOf(block, name);
      return attribute ? evaluate(attribute.value, inner) : (nestedBlocks(block, name, inner) ?? null);
    });
  const own = blocks.filter((block) => (block.type === "dynamic" ? block.labels[0] : block.type) === type);
  if (own.length === 0) return undefined;
  return own.flatMap((block) => {
    if (block.type !== "dynamic") return objectOf(block, scope);
    const collection = attributeOf(block, "for_each") ?? invalid("a dynamic block has no for_each");
    const content =
      block.blocks.find((inner) => inner.type === "content") ?? invalid("a dynamic block has no content");
    const iterator = referenceText(attributeOf(block, "iterator")?.value) || type;
    return entriesOf(evaluate(collection.value, scope)).map(([key, value]) =>
      objectOf(content, withName(scope, iterator, new Map(Object.entries({ key, value })))),
    );
  });
}

/** One instance of a resource, a data source or a module call. */
export class Instance {
  readonly module: ModuleInstance;
  readonly block: Declared;
  /** Its `count.index` or `each.key`. */
  readonly key: number | string | undefined;
  readonly address: string;
  readonly #scope: Scope;
  #child?: ModuleInstance;

  constructor(
    module: ModuleInstance,
    block: Declared,
    address: string,
    key?: number | string,
    each: Value = null,
  ) {
    this.module = module;
    this.block = block;
    this.key = key;
    this.address = key === undefined ? address : `${address}[${JSON.stringify(key)}]`;
    const counts = typeof key === "number";
    const repeated = new Map<string, Value>(
      Object.entries(counts ? { index: key } : { key: key ?? null, value: each }),
    );
    this.#scope =
      key === undefined ? module.scope : withName(module.scope, counts ? "count" : "each", repeated);
  }

  get type(): string {
    return this.block.labels[0] ?? "";
  }

  /** An argument or nested blocks, as written. Null if it is not set. */
  argument(name: string): Value {
    const attribute = attributeOf(this.block, name);
    const place = { file: this.block.file, line: (attribute ?? this.block).line };
    return this.module.once(`${this.address}.${name}`, place, () =>
      attribute
        ? evaluate(attribute.value, this.#scope)
        : (nestedBlocks(this.block, name, this.#scope) ?? null),
    );
  }

  /** An attribute, as an expression that refers to this resource gets it. */
  attribute(name: string): Value {
    const value = this.argument(name) ?? this.module.surroundings.computed(this, name) ?? null;
    const origin = { identifies: IDENTIFYING.has(name) ? this.address : undefined };
    if (value === null) return unknownAt(`${this.address}.${name}`, UNTIL_RUN, origin);
    return value instanceof Unknown && name === "name"
      ? new Unknown(value.cause, { ...value.origin, ...origin })
      : value;
  }

  /** Of a module call: the module, if its files are at hand. */
  get child(): ModuleInstance | undefined {
    const { surroundings, source } = this.module;
    const called = surroundings.sourceOf(source, this.block);
    return called && (this.#child ??= new ModuleInstance(called, surroundings, this));
  }

  get value(): Lazy {
    if (this.block.type !== "module") return new Lazy(this.address, (name) => this.attribute(name));
    return new Lazy(this.address, (name) => {
      const value = this.child?.output(name);
      return value === undefined ? unknownAt(`${this.address}.${name}`, UNTIL_RUN) : value;
    });
  }

  /** The region of its provider, as configured. */
  get region(): Value {
    const provider =
      referenceText(attributeOf(this.block, "provider")?.value) || (this.type.split("_")[0] ?? "");
    return this.argument("region") ?? this.module.regionOf(provider);
  }
}

export class ModuleInstance {
  readonly source: ModuleSource;
  readonly surroundings: Surroundings;
  /** Undefined for a root module. */
  readonly call: Instance | undefined;
  /** What the addresses of its resources start with. */
  readonly prefix: string;
  readonly depth: number;
  readonly #values = new Map<string, Value | undefined>();
  readonly #instances = new Map<string, readonly Instance[]>();

  constructor(source: ModuleSource, surroundings: Surroundings, call?: Instance) {
    this.source = source;
    this.surroundings = surroundings;
    this.call = call;
    this.prefix = call ? `${call.address}.` : "";
    this.depth = call ? call.module.depth + 1 : 0;
    if (call && this.depth > TERRAFORM_LIMITS.moduleDepth)
      throw new Refusal(
        `${placeText(call.block)}: modules are nested deeper than the limit of ${TERRAFORM_LIMITS.moduleDepth}.`,
      );
  }

  /** Works a value out the first time that it is asked for. To be asked again meanwhile is a cycle. */
  once(name: string, place: Place, compute: () => Value): Value {
    const known = this.#values.get(name);
    if (known !== undefined) return known;
    if (this.#values.has(name))
      throw new Refusal(`${placeText(place)}: there is a cycle: ${name} depends on itself.`);
    this.#values.set(name, undefined);
    const value = orFault(place, compute);
    this.#values.set(name, value);
    return value;
  }

  readonly scope: Scope = (name) => {
    if (name === "var") return new Lazy(name, (own) => this.#variable(own));
    if (name === "local") return new Lazy(name, (own) => this.#local(own));
    if (name === "terraform") return new Lazy(name, () => this.#asked(WORKSPACE, WORKSPACE));
    if (name === "path") return new Lazy(name, (own) => unknownAt(`path.${own}`, UNTIL_RUN));
    if (name === "count" || name === "each")
      invalid(`“${name}” is used in a block that has no ${name === "each" ? "for_each" : name}`);
    const ofType = (type: string) => new Lazy(type, (label) => this.#resource(`${type}.${label}`));
    return name === "data" ? new Lazy(name, (type) => ofType(`data.${type}`)) : ofType(name);
  };

  #asked(name: string, label: string): Value {
    const value = this.surroundings.input(name);
    return value === undefined ? unknownAt(label, "has no value", { variable: name }) : value;
  }

  #variable(name: string): Value {
    const label = `${this.prefix}var.${name}`;
    const block = this.source.blocks.get(`var.${name}`);
    const { call } = this;
    const isPassed = call && attributeOf(call.block, name) !== undefined;
    if (!block) return isPassed ? call.argument(name) : call ? undeclared(label) : this.#asked(name, label);
    return this.once(label, this.source.registry && call ? call.block : block, () => {
      const type = attributeOf(block, "type")?.value;
      const fallback = attributeOf(block, "default")?.value;
      const isNullable = referenceText(attributeOf(block, "nullable")?.value) !== "false";
      const given = isPassed ? call.argument(name) : call ? undefined : this.surroundings.input(name, type);
      if (given !== undefined && (given !== null || isNullable)) return convert(given, type);
      if (fallback) return convert(evaluate(fallback, NO_NAMES), type);
      return unknownAt(label, "has no value", call ? {} : { variable: name });
    });
  }

  #local(name: string): Value {
    const label = `${this.prefix}local.${name}`;
    const local = this.source.locals.get(name);
    return local ? this.once(label, local, () => evaluate(local.value, this.scope)) : undeclared(label);
  }

  output(name: string): Value | undefined {
    const block = this.source.blocks.get(`output.${name}`);
    const value = block && attributeOf(block, "value")?.value;
    return value && this.once(`${this.prefix}output.${name}`, block, () => evaluate(value, this.scope));
  }

  #expand(block: Declared, address: string): readonly Instance[] {
    const count = attributeOf(block, "count");
    const repeat = count ?? attributeOf(block, "for_each");
    if (!repeat) return [new Instance(this, block, address)];
    const value = evaluate(repeat.value, this.scope);
    // A conditional would have made a set of a list beside one.
    const entries = count ? undefined : entriesOf(isList(value) ? new ValueSet(value) : value);
    const length = entries?.length ?? asInteger(value);
    if (length > TERRAFORM_LIMITS.instances)
      throw new Refusal(
        `${placeText(block)}: ${excerpt(address, 120)} has ${formatCount(length)} instances, over the limit of ${formatCount(TERRAFORM_LIMITS.instances)}.`,
      );
    if (length < 0) invalid("count is negative");
    spend(20 * length);
    return (
      entries?.map(([key, each]) => new Instance(this, block, address, asText(key), each)) ??
      Array.from({ length }, (_, index) => new Instance(this, block, address, index))
    );
  }

  #resource(name: string): Value {
    const block = this.source.blocks.get(name);
    if (!block) return undeclared(this.prefix + name);
    return this.once(this.prefix + name, block, () => {
      const instances = this.#expand(block, this.prefix + name);
      this.#instances.set(name, instances);
      if (attributeOf(block, "count")) return instances.map(({ value }) => value);
      if (attributeOf(block, "for_each"))
        return new Map(instances.map(({ key, value }) => [String(key), value]));
      return instances[0]?.value ?? null;
    });
  }

  /** Of a resource or a module call, by its address in this module. Unknown if its `count` or `for_each` is. */
  instancesOf(name: string): readonly Instance[] | Unknown {
    const value = this.#resource(name);
    return value instanceof Unknown ? value : (this.#instances.get(name) ?? []);
  }

  /** Of a provider such as `aws` or `aws.west`, which a module has from its caller unless it configures one. */
  regionOf(provider: string): Value {
    const block = this.source.blocks.get(`provider.${provider}`);
    const region = block && attributeOf(block, "region")?.value;
    if (region)
      return this.once(`${this.prefix}provider.${provider}`, block, () => evaluate(region, this.scope));
    const passed = this.call && attributeOf(this.call.block, "providers")?.value;
    const entry =
      passed?.kind === "object" ? passed.entries.find(([key]) => referenceText(key) === provider) : undefined;
    return this.call?.module.regionOf(entry ? referenceText(entry[1]) : provider) ?? null;
  }
}
