import { readYamlDocuments } from "../../yaml.ts";
import { ListFile, type ListForm } from "../list-form.ts";
import { walkData } from "../walk-data.ts";

const KEY = /^(- +)*["']?[\w./ -]+["']?:( |$)/;

/** One key over a run of plain items is left to the plain form, which takes any length. */
function isStructured(file: ListFile): boolean {
  const keys = file.lines.filter((line) => KEY.test(line));
  return (
    (keys.length > 1 || file.has(/^- +(\{ *[\w"]+:|"?[\w.-]+=)/)) &&
    (keys.length + file.lines.filter((line) => line.startsWith("-")).length) * 2 > file.lines.length
  );
}

export const YAML: ListForm = {
  label: "YAML",
  recognises: isStructured,
  async read(file, sink, { form }) {
    const documents = await readYamlDocuments(file.text, true);
    if (documents.ok) return walkData(documents.value, file.text, sink);
    // Lines such as `office: 10.0.0.0/8` need not be YAML. What is nested does.
    const isNested = /^[ -]*[\w"'-]+:[ \t]*\n +[- ]*[\w"'-]+:/m.test(file.text.slice(0, 100_000));
    return isNested || form ? documents : undefined;
  },
};
