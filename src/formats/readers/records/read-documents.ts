import { ok, type Result } from "../../../core/result.ts";
import { readYamlDocuments } from "./yaml.ts";
import type { SourceText } from "./source-text.ts";

type Parsed = Result<unknown[]> | undefined;

export interface DocumentFormat {
  readonly label: string;
  readonly recognises: (file: SourceText) => boolean;
  /** Undefined if on a closer look the text is something else. */
  readonly parse: (file: SourceText, isChosen: boolean) => Parsed | Promise<Parsed>;
}

const readLoosely = async (text: string) => (await import("../../terraform/hcl/read-data.ts")).readData(text);

const YAML_KEY = /^(- +)*["']?[\w./ -]+["']?:( |$)/;

/** Also several documents in a row, and JSON with comments. */
const JSON_DOCUMENT: DocumentFormat = {
  label: "JSON",
  recognises: ({ json }) => json !== undefined,
  async parse({ text, json }) {
    if (!json || json.ok || json.error.code !== "bad-json") return json;
    const loose = /^\s*[[{]\s*(["[{#]|\/[/*])/.test(text) ? await readLoosely(text) : undefined;
    if (loose) return ok([loose]);
    // Something else in brackets may be a plain list; but a list that was cut short must not pass.
    return /^\s*(\[\s*)?\{\s*"/.test(text) || (/^\s*\[\s*"/.test(text) && !text.includes("]"))
      ? json
      : undefined;
  },
};

const TFVARS: DocumentFormat = {
  label: "Terraform variables",
  recognises: (file) =>
    file.has(/^(param )?[\w-]+\s*=\s*["'[{]|^(variable|resource|module) ".*\{$|^locals ?\{/),
  async parse({ text }) {
    // Bicep's parameter files differ only in two keywords.
    const document = await readLoosely(text.replace(/^using .*|^param /gm, ""));
    return document === undefined ? undefined : ok([document]);
  },
};

const YAML: DocumentFormat = {
  label: "YAML",
  // One key over a run of plain items is left to the plain format, which takes any length.
  recognises(file) {
    const keys = file.lines.filter((line) => YAML_KEY.test(line)).length;
    const items = file.lines.filter((line) => line.startsWith("-")).length;
    // Headings over bullets are Markdown, though each bullet may have a label.
    if (/^##+ \S/m.test(file.text.slice(0, 4000)) && !file.has(/^[^-*\s][^:]*:( |$)|^- *[{"]/)) return false;
    return (keys > 1 || file.has(/^- +(\{ *[\w"]+:|"?[\w.-]+=)/)) && (keys + items) * 2 > file.lines.length;
  },
  async parse({ text }, isChosen) {
    const documents = await readYamlDocuments(text, true);
    // Lines such as `office: 10.0.0.0/8` need not be YAML. What is nested does.
    const isNested = /^[ -]*[\w"'-]+:[ \t]*\n +[- ]*[\w"'-]+:/m.test(text.slice(0, 100_000));
    return documents.ok || isNested || isChosen ? documents : undefined;
  },
};

export const DOCUMENT_FORMATS = { json: JSON_DOCUMENT, tfvars: TFVARS, yaml: YAML };
