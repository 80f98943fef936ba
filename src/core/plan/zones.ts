import { awsZoneOf } from "../providers/aws.ts";
import { subnetsOf, type Network } from "./plan.ts";

const REGION_AND_LETTER = /^([a-z]+(?:-[a-z]+)+-\d+)([a-z])$/;

/** `eu-west-1a` is in `eu-west-1`. */
export function regionInZone(zone: string): string | undefined {
  return REGION_AND_LETTER.exec(zone.trim().toLowerCase())?.[1];
}

/** The network's region, or else the one that its zones give away. */
export function regionOf(network: Network): string {
  const written = network.region.trim().toLowerCase();
  return (
    written ||
    (subnetsOf(network)
      .map(({ zone }) => regionInZone(zone))
      .find(Boolean) ??
      "")
  );
}

/** Gives one text for all the ways to write a zone of the network: `a` for `A`, `eu-west-1a` and, on AWS, `1`. */
export function zoneKeysIn(network: Network): (zone: string) => string {
  const region = regionOf(network);
  return (written) => {
    const zone = written.trim().toLowerCase();
    const own = regionInZone(zone);
    if (own && (own === region || region === "")) return zone.slice(-1);
    return network.provider === "aws" ? (awsZoneOf(zone, region)?.value ?? zone) : zone;
  };
}

/** `a` before `b`, and `az2` before `az10`. */
export function byZone(a: string, b: string): number {
  return a === b ? 0 : a.localeCompare(b, "en", { numeric: true });
}
