import { Parser } from "saxen";

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

/** The parser's own decoding loses characters beyond 16 bits. */
function decode(text: string): string {
  return text.replace(
    /&(?:#(x?)([\da-f]+)|(\w+));/gi,
    (whole, hex: string, digits: string | undefined, name: string) =>
      digits ? String.fromCodePoint(parseInt(digits, hex ? 16 : 10)) : (ENTITIES.get(name) ?? whole),
  );
}

const localName = (name: string) => name.slice(name.indexOf(":") + 1);

/** Gives the empty text for an attribute that is absent. Prefixes are ignored throughout. */
type Attributes = (name: string) => string;

/** Throws if the XML is damaged. `close` gets the text since the last tag opened, unless that is only a guide to pronunciation. */
export function visitXml(
  xml: string,
  open: (name: string, attribute: Attributes) => void,
  close?: (name: string, text: string) => void,
): void {
  let text = "";
  let isPhonetic = false;
  new Parser()
    .on("openTag", (name, attributes) => {
      text = "";
      isPhonetic ||= localName(name) === "rPh";
      open(localName(name), (wanted) => {
        const all = attributes();
        return decode(
          all[wanted] ?? Object.entries(all).find(([key]) => localName(key) === wanted)?.[1] ?? "",
        );
      });
    })
    .on("text", (part) => (text += decode(part)))
    .on("cdata", (part) => (text += part))
    .on("closeTag", (name) => {
      if (!isPhonetic) close?.(localName(name), text);
      isPhonetic &&= localName(name) !== "rPh";
    })
    .parse(xml);
}
