import { fail, ok, type Result } from "../result.ts";
import { excerpt } from "../wording.ts";

export const MOST_VLANS = 4094;

export interface Vlan {
  readonly name: string;
  /** Without one, it is given a free one. */
  readonly id?: number;
}

interface Numbering<T> {
  readonly first: number;
  /** Steps of ten are used only if they stay within this. */
  readonly most: number;
  /** How many numbers a VLAN takes, which its ID must be a multiple of. */
  readonly widthOf?: (vlan: T) => number;
}

/** An ID for each VLAN: its own, or else the next free one in steps of ten, or of one if tens would go too high. */
export function numberVlans<T extends Vlan>(
  vlans: readonly T[],
  { first, most, widthOf = () => 1 }: Numbering<T>,
): Result<number[]> {
  const given = new Set<number>();
  for (const { id, name } of vlans) {
    if (id === undefined) continue;
    if (id < 1 || id > MOST_VLANS)
      return fail("bad-vlan", `The VLAN ID of ${excerpt(name)} must be from 1 to ${MOST_VLANS}.`);
    if (given.has(id)) return fail("repeated-vlan", `Two VLANs have the ID ${id}.`);
    given.add(id);
  }
  const inSteps = (step: number) => {
    const taken = new Set<number>();
    const spanOf = (id: number, vlan: T) => Array.from({ length: widthOf(vlan) }, (_, index) => id + index);
    for (const vlan of vlans) if (vlan.id) for (const id of spanOf(vlan.id, vlan)) taken.add(id);
    let next = first;
    return vlans.map((vlan) => {
      if (vlan.id) return vlan.id;
      const isFree = () => next % widthOf(vlan) === 0 && !spanOf(next, vlan).some((id) => taken.has(id));
      while (next <= MOST_VLANS && !isFree()) next += step;
      for (const id of spanOf(next, vlan)) taken.add(id);
      return next;
    });
  };
  const tens = inSteps(10);
  const ids = tens.every((id) => id <= most || given.has(id)) ? tens : inSteps(1);
  return ids.some((id) => id > MOST_VLANS)
    ? fail("too-many-vlans", `The highest VLAN ID is ${MOST_VLANS}.`)
    : ok(ids);
}
