import {
  isCodeFile,
  isSkippedFolder,
  isTerraformCode,
  isTerraformFile,
  isVarFile,
  PASTED_CODE,
  type TerraformChoices,
} from "../../formats/terraform/files.ts";
import { TERRAFORM_LIMITS } from "../../formats/terraform/limits.ts";
import type { PageSource } from "./transfer-worker.ts";

export const TERRAFORM_FOLDER = {
  takes: isTerraformFile,
  skips: isSkippedFolder,
  most: TERRAFORM_LIMITS.files,
};

/** Empty for a file that did not come from a folder. */
export const topFolderOf = ({ name }: File): string => name.slice(0, Math.max(name.indexOf("/"), 0));

/** The name of the one folder that files came from, if there is just one. */
export function onlyFolderOf(files: readonly File[]): string {
  const [only = "", another] = new Set(files.map(topFolderOf).filter(Boolean));
  return another ? "" : only;
}

/** Folders, Terraform files and the tfvars beside them are one source, which comes first. Each other file is its own. */
export function sourcesOf(files: readonly File[], text: string, terraform: TerraformChoices): PageSource[] {
  const isCode = (file: File) => topFolderOf(file) !== "" || isCodeFile(file.name);
  const pasted =
    isTerraformCode(text) && files.some((file) => isCode(file) || isVarFile(file.name))
      ? [new File([text], PASTED_CODE)]
      : [];
  const hasCode = pasted.length > 0 || files.some(isCode);
  const isPart = (file: File) => isCode(file) || (hasCode && isVarFile(file.name));
  const name = onlyFolderOf(files);
  const isWhole =
    name !== "" &&
    pasted.length === 0 &&
    files.every((file) => topFolderOf(file) !== "" || !isCodeFile(file.name));
  const parts = [...files.filter((file) => isPart(file) && !file.name.endsWith("/")), ...pasted].map(
    (file) => ({
      path: isWhole && topFolderOf(file) ? file.name.slice(name.length + 1) : file.name,
      file,
    }),
  );
  return [
    ...(hasCode ? [{ name, content: parts, terraform }] : []),
    ...files.filter((file) => !isPart(file)).map((file) => ({ name: file.name, content: file, terraform })),
    ...(text.trim() && pasted.length === 0 ? [{ name: "", content: text, terraform }] : []),
  ];
}
