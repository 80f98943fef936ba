import { readLiterals } from "../../literals.ts";
import type { ListForm } from "../list-form.ts";
import { walkData } from "../walk-data.ts";

/** Variables' values, and the literals in Terraform source. A range that is computed is rejected. */
export const TFVARS: ListForm = {
  label: "Terraform variables",
  recognises: (file) => file.has(/^[\w-]+\s*=\s*["[{]|^(variable|resource|module) ".*\{$|^locals ?\{/),
  read({ text }, sink) {
    const document = readLiterals(text);
    return document === undefined ? undefined : walkData([document], text, sink);
  },
};
