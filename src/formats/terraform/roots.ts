import { groupBy } from "../../core/arrays.ts";
import { folderOf, isCodeFile, isVarFile, type TerraformFile, type TerraformSource } from "./files.ts";
import { callsIn, folderFrom, type Folder, type Folders } from "./folders.ts";
import { HclSyntaxError } from "./hcl/scanner.ts";
import { automaticVarFiles, variablesIn } from "./variables.ts";

export interface Root {
  /** Its folder or, for a file that is read alone, that file. */
  readonly path: string;
  readonly module: Folder;
  /** The files whose resources are read, where that is not all of them. */
  readonly only?: readonly string[];
  /** It is read unless the user chooses otherwise. */
  readonly isDefault: boolean;
}

/** Files that are named are one module if they can be. The rest of their folder only supplies what they refer to. */
function namedRoots(only: readonly string[], folders: Folders): Root[] {
  return [...groupBy(only, folderOf)].flatMap(([folder, paths]) => {
    const files = folders.filesIn(folder).filter(({ path }) => isCodeFile(path));
    const filesOf = (own: readonly string[], isAmong: boolean) =>
      files.filter(({ path }) => own.includes(path) === isAmong);
    const areOne = !folderFrom(folder, filesOf(paths, true)).repeated;
    return (areOne ? [paths] : paths.map((path) => [path])).map((own) => {
      const { broken, repeated } = folderFrom(folder, filesOf(own, true));
      const module = {
        ...folderFrom(folder, [...filesOf(own, true), ...filesOf(own, false)]),
        broken,
        repeated,
      };
      return { path: areOne ? folder : own.join(), module, only: own, isDefault: true };
    });
  });
}

const isConfigured = ({ blocks }: Folder) => [...blocks.values()].some(({ type }) => type === "provider");

/** The folders that define networks and that no other calls. If the top folder is one, the others are only offered. */
export function rootsOf({ only }: TerraformSource, folders: Folders): Root[] {
  if (only) return namedRoots(only, folders);
  const all = folders.all.filter((module) => folders.definesNetworks(module));
  const called = new Set(
    all.flatMap((module) => callsIn(module).map((call) => folders.sourceOf(module, call))),
  );
  const roots = all.filter((module) => module.folder === "" || !called.has(module));
  // A module that nothing calls is still not a root module.
  const isLikely = (module: Folder) =>
    !called.has(module) && (isConfigured(module) || !/(^|\/)_?modules?(\/|$)/.test(module.folder));
  const likely = roots.filter(isLikely);
  const top = likely.filter(({ folder }) => folder === "");
  const chosen = new Set([top, likely].find((some) => some.length > 0) ?? roots);
  return roots.map((module) => ({ path: module.folder, module, isDefault: chosen.has(module) }));
}

function namesIn(file: TerraformFile): string[] {
  try {
    return [...variablesIn(file).keys()];
  } catch (error) {
    if (error instanceof HclSyntaxError) return [];
    throw error;
  }
}

/** For a root module, the tfvars files that set its variables, and that are not read with it or with another anyway. */
export function varFileFinder({ files }: TerraformSource, folders: Folders): (root: Root) => string[] {
  const homeOf = (folder: string): string | undefined =>
    folders.at(folder) ? folder : folder === "" ? undefined : homeOf(folderOf(folder));
  const isAutomatic = (file: TerraformFile) =>
    automaticVarFiles([file]).length > 0 && folders.at(folderOf(file.path));
  const candidates = files.filter((file) => isVarFile(file.path) && !isAutomatic(file));
  const byHome = groupBy(
    candidates.map((file) => ({ path: file.path, names: namesIn(file) })),
    ({ path }) => homeOf(folderOf(path)),
  );
  return ({ module }) =>
    [...(byHome.get(module.folder) ?? []), ...(byHome.get(undefined) ?? [])]
      .filter(({ names }) => names.some((name) => module.blocks.has(`var.${name}`)))
      .map(({ path }) => path)
      .sort();
}
