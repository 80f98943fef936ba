import { isMeantAsAddress } from "./lists/split-line.ts";

/** A header cell reduced to lower-case words: `IPv4_CidrBlock` becomes `ipv4 cidr block`. */
export function headerWords(cell: string): string {
  const spaced = cell.replace(/ipv(?=[46])/gi, " ipv").replace(/(?<=[a-z\d])(?=[A-Z])/g, " ");
  return (spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join(" ");
}

const ADDRESS_WORD =
  "(ip|ips|ipv4|ipv6|cidrs?|prefix(es)?|subnets?|networks?|address(es)?|blocks?|ranges?|start|first|source|notation)";

/** A header that usually stands over addresses. */
export const ADDRESS_HEADER = new RegExp(`^${ADDRESS_WORD}( ${ADDRESS_WORD})*$`);

/** Before its first address, the text has a line that names an address column. */
export function hasHeader(text: string): boolean {
  for (const line of text.slice(0, 4000).split("\n", 30)) {
    const isTitled = /^\s*(#|;\s|\/\/)/.test(line) && !/^#[,;\t]/.test(line);
    if (isTitled) continue;
    if (line.split(/[\s,;|"']+/).some(isMeantAsAddress)) return false;
    if (
      !/[=:[{]/.test(line) &&
      line.split(/[,;|\t]| {2,}/).some((cell) => ADDRESS_HEADER.test(headerWords(cell)))
    )
      return true;
  }
  return false;
}
