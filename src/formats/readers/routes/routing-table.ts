import { addressIn } from "../../input/address-words.ts";

export interface Route {
  readonly kind: "route";
  /** As text that the input reader takes, or `default`. */
  readonly destination: string;
  /** The rest of the line: next hop, flags and interface. */
  readonly details: string;
  /** What had to be assumed about the destination. */
  readonly assumption?: string;
}

export type RouteLine =
  | Route
  /** A heading or a next hop. With an `address`, it could be taken for a route. */
  | { readonly kind: "other"; readonly address?: string; readonly role?: string }
  | { readonly kind: "unreadable"; readonly message: string };

export const NOT_A_ROUTE: RouteLine = { kind: "other" };

/** One tool's way of printing routes. */
export interface RoutingTable {
  readonly label: string;
  readonly recognises: (lines: readonly string[]) => boolean;
  /** Makes a reader of `singleSpaced` lines, in order. It gives undefined for a line that is no part of the table. */
  readonly start: () => (line: string) => RouteLine | undefined;
}

export const singleSpaced = (text: string): string =>
  (text.includes("  ") || text.includes("\t") ? text.replace(/\s+/g, " ") : text).trim();

/** `10.1` is 10.1.0.0/16, as BSD and Apache write a network: without its trailing zeros, or a length that is its octets'. */
export function inFull(network: string): string {
  const [, octets, length] = /^(\d+(?:\.\d+){0,2})(?:\.|\/(\d+))?$/.exec(network) ?? [];
  const parts = octets?.split(".");
  return parts ? `${[...parts, 0, 0, 0].slice(0, 4).join(".")}/${length ?? parts.length * 8}` : network;
}

export function route(destination: string, ...details: string[]): Route {
  return {
    kind: "route",
    destination: destination.replace(/%[^/]*/, ""),
    details: details.filter(Boolean).join(" "),
  };
}

export function isDefaultRoute(destination: string): boolean {
  return /^(default|0\.0\.0\.0[/ ](0|0\.0\.0\.0)|0\/0|::\/0|\[::\]\/0)$/i.test(destination);
}

export function anyLine(lines: readonly string[], pattern: RegExp): boolean {
  return lines.some((line) => pattern.test(line));
}

/** More than half of the lines that have an address match. */
export function mostLines(lines: readonly string[], pattern: RegExp): boolean {
  const addressed = lines.filter((line) => addressIn(line));
  return addressed.filter((line) => pattern.test(line)).length * 2 > addressed.length;
}
