// What can be told of Terraform's files without parsing them. The page and the command line load this before the rest.

export interface TerraformFile {
  /** With `/` between folders, and relative to the folder that was chosen. */
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** One root module, read with these variable files after its own. */
export interface Environment {
  readonly root: string;
  readonly varFiles: readonly string[];
}

export interface TerraformChoices {
  /** By default, every root module that defines a network, once each. */
  readonly environments?: readonly Environment[];
  /** For every root module, in order. */
  readonly varFiles?: readonly TerraformFile[];
  /** The same, after the files. */
  readonly vars?: readonly (readonly [name: string, value: string])[];
}

export interface TerraformSource {
  readonly files: readonly TerraformFile[];
  /** Only what these files declare is read. The others of their folder are there to be referred to. */
  readonly only?: readonly string[];
  /** Those of `files` that a root module is read with, if they set its variables, unless others are chosen. */
  readonly usualVarFiles?: readonly string[];
  /** Gives the files of a local module that lies outside `files`. */
  readonly readFolder?: (folder: string) => readonly TerraformFile[];
}

export const isCodeFile = (path: string): boolean => /\.(tf|tofu)(\.json)?$/.test(path);
export const isVarFile = (path: string): boolean => /\.tfvars(\.json)?$/.test(path);
export const isTerragruntFile = (path: string): boolean => /(^|\/)terragrunt\.hcl$/.test(path);
export const isTerraformFile = (path: string): boolean =>
  isCodeFile(path) || isVarFile(path) || isTerragruntFile(path);

/** Such as `.git` and `.terraform`, which hold copies of other people's modules. */
export const isSkippedFolder = (name: string): boolean => /^\.[^.]/.test(name) || name === "node_modules";

/** The path of code that came without one. */
export const PASTED_CODE = "pasted.tf";

const OPENS_BLOCK =
  /^([ \t]*((resource|data) +"?[\w-]+"? +"?[\w-]+"?|module +"[\w-]+")|(module|variable|provider|output) +"?[\w-]+"?|terraform|locals) *\{/m;

export function isTerraformCode(text: string): boolean {
  // A code block in a Markdown plan is only an example.
  return OPENS_BLOCK.test(text.slice(0, 1_000_000).replace(/^```[^]*?^```/gm, ""));
}

export const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("/"), 0));

/** `..` is kept where it leaves the folder that was chosen. */
export function joinPath(folder: string, relative: string): string {
  const segments: string[] = [];
  for (const segment of `${folder}/${relative}`.split(/[/\\]/)) {
    if (segment === ".." && (segments.at(-1) ?? "..") !== "..") segments.pop();
    else if (segment !== "" && segment !== ".") segments.push(segment);
  }
  return segments.join("/");
}
