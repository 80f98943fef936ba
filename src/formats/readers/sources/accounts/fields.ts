import { fail, ok, type Result } from "../../../../core/result.ts";
import { isRecord } from "../../../json.ts";

// One thing is spelled many ways: CidrBlock, cidr-block, cidr_block. So keys are compared without case or separators.
export const plainKey = (key: string): string => key.toLowerCase().replace(/[-_ ]/g, "");

class ShapeError extends Error {}

/** A value that a cloud's tools or Terraform wrote. To read it as what it is not throws, so use `checked`. */
export class Fields {
  readonly value: unknown;
  /** Such as `Subnets[3]`. */
  readonly path: string;
  #byKey?: Map<string, unknown>;

  constructor(value: unknown, path = "") {
    this.value = value ?? undefined;
    this.path = path;
  }

  #fault(wanted: string): never {
    throw new ShapeError(`cannot be read${this.path && ` at ${this.path}`}: it must be ${wanted}`);
  }

  /** The value of a key, unchecked. */
  own(key: string): unknown {
    const { value } = this;
    if (!isRecord(value)) return undefined;
    if (Object.hasOwn(value, key)) return value[key] ?? undefined;
    this.#byKey ??= new Map(Object.entries(value).map(([own, item]) => [plainKey(own), item]));
    return this.#byKey.get(plainKey(key)) ?? undefined;
  }

  has(...keys: string[]): boolean {
    return keys.some((key) => this.own(key) !== undefined);
  }

  /** Azure's REST format nests under `properties` what its tools give directly. */
  at(key: string): Fields {
    if (this.value !== undefined && !isRecord(this.value)) this.#fault("an object");
    const value = this.own(key) ?? new Fields(this.own("properties")).own(key);
    return new Fields(value, this.path ? `${this.path}.${key}` : key);
  }

  /** PowerShell writes a constant as `{ Value }`. */
  get asText(): string {
    const value = this.own("Value") ?? this.value ?? "";
    return typeof value === "string" ? value : this.#fault("text");
  }

  /** The first of some keys that is not empty. */
  text(...keys: string[]): string {
    return keys.map((key) => this.at(key).asText).find(Boolean) ?? "";
  }

  /** The items under some keys. PowerShell and table output write a list of one as that one. */
  list(...keys: string[]): Fields[] {
    return keys.flatMap((key) => {
      const one = this.at(key);
      if (!Array.isArray(one.value)) return one.value === undefined || one.value === "" ? [] : one;
      return one.value.map((item, index) => new Fields(item, `${one.path}[${index}]`));
    });
  }

  texts(...keys: string[]): string[] {
    return this.list(...keys).map(({ asText }) => asText);
  }
}

/** Runs a reader of fields. `what` starts the message of a failure, which names the path to the fault. */
export function checked(what: string, read: () => void): Result<void> {
  try {
    return ok(read());
  } catch (error) {
    if (error instanceof ShapeError) return fail("bad-shape", `${what} ${error.message}.`);
    throw error;
  }
}
