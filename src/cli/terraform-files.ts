import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { LIMITS } from "../core/limits.ts";
import { unwrap } from "../core/result.ts";
import { FILE_TOO_LARGE } from "../formats/decode-text.ts";
import {
  isSkippedFolder,
  isTerraformFile,
  joinPath,
  type TerraformFile,
  type TerraformSource,
} from "../formats/terraform/files.ts";
import { TERRAFORM_LIMITS } from "../formats/terraform/limits.ts";
import { reasonOf } from "./files.ts";

const statOf = (path: string) => statSync(path, { throwIfNoEntry: false });

export function isFolder(path: string): boolean {
  try {
    return statOf(path)?.isDirectory() === true;
  } catch {
    return false;
  }
}

/** Reads the Terraform files under a base folder. Links to folders are not followed, except as a module's source. */
function readerAt(base: string): (folder: string, isDeep: boolean) => TerraformFile[] {
  let bytes = 0;
  let count = 0;
  return function filesIn(folder, isDeep): TerraformFile[] {
    if (!isFolder(join(base, folder))) return [];
    return readdirSync(join(base, folder), { withFileTypes: true }).flatMap((entry) => {
      const path = joinPath(folder, entry.name);
      // One file over the limit is enough to be refused.
      if (count > TERRAFORM_LIMITS.files || isSkippedFolder(entry.name)) return [];
      if (entry.isDirectory()) return isDeep ? filesIn(path, true) : [];
      const stat = isTerraformFile(entry.name) ? statOf(join(base, path)) : undefined;
      if (!stat?.isFile()) return [];
      count++;
      bytes += stat.size;
      if (bytes > LIMITS.fileBytes) unwrap(FILE_TOO_LARGE);
      return { path, content: readFileSync(join(base, path)) };
    });
  };
}

function sourceAt(base: string, only?: readonly string[]): TerraformSource {
  const filesIn = readerAt(base);
  function read(folder: string, isDeep: boolean): TerraformFile[] {
    try {
      return filesIn(folder, isDeep);
    } catch (error) {
      throw new Error(
        `cannot read ${(error as NodeJS.ErrnoException).path ?? join(base, folder)}: ${reasonOf(error)}`,
        { cause: error },
      );
    }
  }
  return { files: read("", only === undefined), only, readFolder: (folder) => read(folder, false) };
}

export const terraformFolder = (path: string): TerraformSource => sourceAt(path);

/** Files of one folder. */
export function terraformFiles(paths: readonly [string, ...string[]]): TerraformSource {
  return sourceAt(
    dirname(paths[0]),
    paths.map((path) => basename(path)),
  );
}

export const folderHolding = (path: string): string => resolve(dirname(path));
