import { anyLine, mostLines, NOT_A_ROUTE, route, type RoutingTable } from "./routing-table.ts";

const ROW =
  /^(\d+\.[\d.]+)\s+((?:255|0|128|224|240)\.[\d.]+)\s+((?:\d+\.[\d.]+|\p{L}[\p{L} -]*?)\s+(?:\d+\.[\d.]+\s+)?(?:\d+|\p{L}+))$/u;
const IPV6_ROW = /^\d+\s+\d+\s+([\da-f:.]+\/\d+)\s*(.*)$/i;
const COMMAND = /^route(?:\.exe)? (?:-p )?add (\S+)(?: mask (\S+))? (\d.*)/i;

/** `route print`, in any language, and `route add`. */
export const WINDOWS_ROUTES: RoutingTable = {
  label: "a Windows routing table",
  recognises: (lines) =>
    anyLine(lines, /^(Network Destination\s+Netmask|If\s+Metric\s+Network Destination)/) ||
    mostLines(lines, /^route (-p )?add \S+ mask /i) ||
    (anyLine(lines, /^={40}/) && anyLine(lines, ROW)) ||
    (anyLine(lines, /\sOn-link\s/) && anyLine(lines, ROW)),
  start: () => {
    let isGatewayDue = false;
    return (text) => {
      const [, address, mask, rest = ""] = ROW.exec(text) ?? COMMAND.exec(text) ?? [];
      const [, block, gateway = ""] = IPV6_ROW.exec(text) ?? [];
      // A long IPv6 destination has its gateway on the next line.
      const isGateway =
        (isGatewayDue && !text.includes(" ")) ||
        /^(Default Gateway|Standardgateway|Passerelle par)/i.test(text);
      isGatewayDue = block !== undefined && gateway === "";
      if (address) return route(mask ? `${address}/${mask}` : address, rest);
      if (block) return route(block, gateway);
      return isGateway ? NOT_A_ROUTE : undefined;
    };
  },
};
