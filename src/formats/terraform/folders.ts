import { groupBy } from "../../core/arrays.ts";
import { formatCount } from "../../core/wording.ts";
import { decodeText } from "../decode-text.ts";
import { declarationsOf, placeText, type Declared, type Place } from "./declarations.ts";
import { folderOf, isCodeFile, joinPath, type TerraformFile, type TerraformSource } from "./files.ts";
import { parseBody } from "./hcl/parse.ts";
import { HclSyntaxError } from "./hcl/scanner.ts";
import { attributeOf, type Body } from "./hcl/syntax.ts";
import { Refusal, TERRAFORM_LIMITS } from "./limits.ts";
import type { ModuleSource } from "./modules.ts";
import { registrySourceOf } from "./registry/registry.ts";
import { isNetworkCall, isNetworkType, MENTIONS_NETWORK } from "./resource-types.ts";

/** A file that could not be parsed. */
export interface BrokenFile extends Place {
  readonly message: string;
  /** By the look of its text, it may define a network. */
  readonly mayDefine: boolean;
}

export interface Folder extends ModuleSource {
  readonly broken: readonly BrokenFile[];
}

type Parsed = { readonly path: string; readonly body: Body } | BrokenFile;

export function textOfFile({ path, content }: TerraformFile): string {
  const decoded = decodeText(content);
  if (!decoded.ok) throw new HclSyntaxError(decoded.error.message, 1);
  if (path.endsWith(".json") && isCodeFile(path))
    throw new HclSyntaxError("Terraform's JSON syntax is not supported.", 1);
  return decoded.value.text;
}

function parseFile(file: TerraformFile): Parsed {
  try {
    return { path: file.path, body: parseBody(textOfFile(file)) };
  } catch (error) {
    if (!(error instanceof HclSyntaxError)) throw error;
    const text = typeof file.content === "string" ? file.content : new TextDecoder().decode(file.content);
    return {
      file: file.path,
      line: error.line,
      message: error.message,
      mayDefine: MENTIONS_NETWORK.test(text),
    };
  }
}

export function sourceTextOf(call: Declared): string {
  const source = attributeOf(call, "source")?.value;
  return source?.kind === "literal" ? String(source.value) : "";
}

const isLocal = (source: string) => /^\.\.?([/\\]|$)/.test(source);

export function callsIn({ blocks }: ModuleSource): Declared[] {
  return [...blocks.values()].filter(({ type }) => type === "module");
}

export function folderFrom(folder: string, files: readonly TerraformFile[]): Folder {
  const parsed = files.map(parseFile);
  const declarations = declarationsOf(parsed.filter((file) => "body" in file));
  return { ...declarations, folder, broken: parsed.filter((file) => "message" in file) };
}

/** The modules of a source, each parsed when it is first needed. */
export class Folders {
  readonly #files: ReadonlyMap<string, readonly TerraformFile[]>;
  readonly #readFolder: TerraformSource["readFolder"];
  readonly #folders = new Map<string, Folder | undefined>();
  readonly #defines = new Map<ModuleSource, boolean | "deciding">();
  #fileCount = 0;

  constructor({ files, readFolder }: TerraformSource) {
    this.#files = groupBy(
      files.toSorted((a, b) => Number(a.path > b.path) - Number(a.path < b.path)),
      ({ path }) => folderOf(path),
    );
    this.#readFolder = readFolder;
    this.#count(files);
  }

  #count(files: readonly TerraformFile[]): readonly TerraformFile[] {
    this.#fileCount += files.length;
    if (this.#fileCount <= TERRAFORM_LIMITS.files) return files;
    throw new Refusal(
      `There are more than the limit of ${formatCount(TERRAFORM_LIMITS.files)} Terraform files. Choose a folder further down.`,
    );
  }

  filesIn(folder: string): readonly TerraformFile[] {
    return this.#files.get(folder) ?? [];
  }

  /** Every folder that was given and has Terraform code. */
  get all(): Folder[] {
    return [...this.#files.keys()].flatMap((folder) => this.at(folder) ?? []);
  }

  at(folder: string): Folder | undefined {
    if (!this.#folders.has(folder)) {
      const files = this.#files.get(folder) ?? this.#count(this.#readFolder?.(folder) ?? []);
      const code = files.filter(({ path }) => isCodeFile(path));
      this.#folders.set(folder, code.length > 0 ? folderFrom(folder, code) : undefined);
    }
    return this.#folders.get(folder);
  }

  readonly sourceOf = (caller: ModuleSource, call: Declared): ModuleSource | undefined => {
    const source = sourceTextOf(call);
    return isLocal(source) ? this.at(joinPath(caller.folder, source)) : registrySourceOf(source);
  };

  /** Whether the module, or one that it calls, may define a network or a subnet. */
  definesNetworks(module: ModuleSource | Folder, depth = 0): boolean {
    const known = this.#defines.get(module);
    if (typeof known === "boolean") return known;
    this.#defines.set(module, "deciding");
    const byCalls = callsIn(module).map((call) => {
      const called = this.sourceOf(module, call);
      if (!called) return isNetworkCall(call, sourceTextOf(call));
      if (this.#defines.get(called) === "deciding")
        throw new Refusal(
          `${placeText(call)}: there is a cycle: module.${call.labels[0]} calls a module that calls it.`,
        );
      // Past the limit, evaluation gives the refusal.
      return depth > TERRAFORM_LIMITS.moduleDepth || this.definesNetworks(called, depth + 1);
    });
    const defines =
      byCalls.includes(true) ||
      [...module.blocks.values()].some((block) => block.type === "resource" && isNetworkType(block)) ||
      ("broken" in module && module.broken.some(({ mayDefine }) => mayDefine));
    this.#defines.set(module, defines);
    return defines;
  }
}
