import { splitAddress } from "../../core/plan/definitions.ts";
import type { Report } from "../readers/report.ts";
import { placeText, type Place } from "./declarations.ts";
import type { Unknown } from "./evaluate/values.ts";
import { attributeOf } from "./hcl/syntax.ts";
import type { Instance } from "./modules.ts";

type Located = Pick<Instance, "module" | "block" | "address">;

/** For what a registry module makes, that is the argument of the call that lists it. */
export function placeOf({ module, block }: Located, argument = ""): Place {
  const { registry } = module.source;
  const call = registry && module.call?.block;
  const name = registry ? registry.argumentFor(block.labels[1] ?? "") : argument;
  const written = call ?? block;
  return { file: written.file, line: (attributeOf(written, name) ?? written).line };
}

export function addressOf({ module, address }: Located): string {
  const inner = address.slice(module.prefix.length);
  return module.prefix + (module.source.registry?.addressOf?.(inner) ?? inner);
}

/** What keeps a plan from being complete. The instances of one block that fail alike are reported once. */
export class Faults {
  readonly report: Report;
  /** The variables that would mend some of them. */
  readonly missing = new Set<string>();
  /** The module calls that have a fault somewhere in them. */
  readonly calls = new Set<string>();
  readonly #said = new Set<string>();

  constructor(report: Report) {
    this.report = report;
  }

  add(place: Place, address: string, message: string): void {
    const { modules } = splitAddress(`${address}.`);
    for (const index of modules.keys()) this.calls.add(modules.slice(0, index + 1).join("."));
    const mark = `${placeText(place)} ${message}`;
    if (!this.#said.has(mark))
      this.report.reject(
        undefined,
        address || place.file,
        message.replace(/\.?$/, () => ` (${placeText(place)}).`),
      );
    this.#said.add(mark);
  }

  addUnknown(located: Located, argument: string, { cause, origin }: Unknown): void {
    if (origin.variable !== undefined) this.missing.add(origin.variable);
    const { module } = located;
    const inRegistry = module.source.registry && module.call;
    const what = inRegistry ? "A CIDR or the number of subnets" : `Its ${argument}`;
    this.add(
      inRegistry ? inRegistry.block : placeOf(located, argument),
      inRegistry ? inRegistry.address : located.address,
      `${what} depends on ${cause}.`,
    );
  }
}
