import { addressIn, holdsAddress } from "../../../input/address-words.ts";
import { readLines, type ListReader } from "../list-reader.ts";
import { ListSink, type Entry } from "../list-sink.ts";

interface Member {
  readonly line: number;
  readonly text?: string;
  /** The name of another object. */
  readonly object?: string;
}

/** A configuration's network objects and groups, by name. */
export class CiscoObjects {
  readonly #members = new Map<string, Member[]>();
  #open?: Member[];

  /** False if the line is no part of an object. */
  read(text: string, line: number): boolean {
    const words = text.split(" ");
    const [first = "", second = "", third = ""] = words;
    const add = (member: Omit<Member, "line">) =>
      Boolean((this.#open ?? this.#start("")).push({ ...member, line }));
    if (/^object(-group)?$/.test(first)) {
      this.#open = /^(network|ip)$/.test(second) ? this.#start(words.at(-1) ?? "") : undefined;
      return true;
    }
    if (first === "name" && holdsAddress(second) && third)
      return Boolean(this.#start(third).push({ line, text: second }));
    if (first === "description" || (first === "nat" && this.#open)) return true;
    const member = /^(network-object|\d+)$/.test(first) ? words.slice(1) : this.#open ? words : [];
    const [kind = "", value = "", more = ""] = member;
    if (!this.#open && first !== "network-object") return false;
    if (kind === "object" || kind === "group-object" || (kind === "host" && !holdsAddress(value)))
      return add({ object: value });
    if (kind === "host" || kind === "fqdn")
      return add({ text: kind === "host" ? value : (member.at(-1) ?? "") });
    if (kind === "range") return add({ text: `${value}-${more}` });
    const [address = "", mask] = kind === "subnet" ? member.slice(1) : member;
    if (holdsAddress(address) || first === "network-object")
      return add({ text: mask ? `${address}/${mask.replace("/", "")}` : address });
    this.#open = undefined;
    return false;
  }

  #start(name: string): Member[] {
    const members = this.#members.get(name) ?? [];
    this.#members.set(name, members);
    return members;
  }

  get names(): string[] {
    return [...this.#members.keys()];
  }

  /** Adds an object's addresses, and those of the objects in it. */
  add(name: string, sink: ListSink, entry: Entry, seen = new Set<string>()): void {
    for (const waiting = [{ name, line: sink.line }]; waiting.length > 0 && !sink.isFull;) {
      const { name: next = "", line: from } = waiting.pop() ?? {};
      const members = this.#members.get(next);
      sink.moveTo(from, next);
      if (!members) sink.reject("This object is not defined in the file, so its addresses are not known.");
      for (const { text, object, line } of seen.has(next) ? [] : (members ?? [])) {
        sink.moveTo(line);
        if (object !== undefined) waiting.push({ name: object, line });
        else sink.addUnlessAny(text ?? "", { ...entry, label: next });
      }
      seen.add(next);
    }
  }
}

const OTHER_SETTING =
  /^(ip(v6)? (address|route|helper-address|name-server|default-gateway|nat|dhcp|local pool)|route \S+ \d|(bgp )?router-id|neighbor|network \d|standby|ntp|logging|snmp-server|dhcpd|default-router|dns-server|name-server|tunnel (source|destination)|(tacacs|radius)-server)/;

/** A whole configuration has many addresses that are in no list. Skips those of the usual settings. */
export function isOtherSetting(sink: ListSink, text: string): boolean {
  if (!OTHER_SETTING.test(text)) return false;
  if (addressIn(text)) sink.skip(text, "another setting of the device");
  return true;
}

export const CISCO_OBJECTS: ListReader = {
  label: "Cisco network objects",
  // Beside rules, objects count only where a rule uses them.
  recognises: (file) =>
    file.has(/^(object(-group)? (network|ip address) |network-object )/) &&
    !file.has(/^(access-list .*|\d+ )?\b(permit|deny) /),
  read(file, sink, { list }) {
    const objects = new CiscoObjects();
    readLines(file.text, sink, (text, line) => objects.read(text, line) || isOtherSetting(sink, text));
    const seen = new Set<string>();
    sink.moveTo(undefined);
    for (const name of list ? [list] : objects.names) objects.add(name, sink, {}, seen);
  },
};
