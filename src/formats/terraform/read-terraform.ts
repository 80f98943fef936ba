import { newNetwork } from "../../core/plan/plan.ts";
import { fail, ok, type Result } from "../../core/result.ts";
import { listOf } from "../../core/wording.ts";
import { decodeNetworkSettings, encodeNetworkSettings } from "../plan/settings.ts";
import type { Sink } from "../readers/sources/drafts.ts";
import { assumedValue } from "./assumptions.ts";
import { placeText } from "./declarations.ts";
import { Faults } from "./faults.ts";
import {
  isTerragruntFile,
  type Environment,
  type TerraformChoices,
  type TerraformFile,
  type TerraformSource,
} from "./files.ts";
import { callsIn, Folders, sourceTextOf } from "./folders.ts";
import { HclSyntaxError } from "./hcl/scanner.ts";
import { attributeOf, referenceText } from "./hcl/syntax.ts";
import { Refusal, withStepLimit } from "./limits.ts";
import { ModuleInstance, type Surroundings } from "./modules.ts";
import { NetworkReader, type FoundNetwork } from "./networks.ts";
import { inputsAsRead } from "./registry/registry.ts";
import { isNetworkType } from "./resource-types.ts";
import { rootsOf, varFileFinder, type Root } from "./roots.ts";
import { automaticVarFiles, typedVariable, variablesIn, type Variables } from "./variables.ts";
import { findResources, reportUnreadCalls, SHOW_STATE, withoutCredentials } from "./walk.ts";

/** What there was to choose from, and what is still to be asked. */
export interface TerraformSurvey {
  readonly roots: readonly { readonly path: string; readonly varFiles: readonly string[] }[];
  readonly environments: readonly Environment[];
  /** Variables that have no value, and that a CIDR or a count needs. */
  readonly missing: readonly string[];
  /** Of the variables that were given one by one, those that some root module has. */
  readonly accepted: readonly string[];
}

interface Reading {
  readonly sink: Sink;
  readonly folders: Folders;
  readonly faults: Faults;
  readonly vars: NonNullable<TerraformChoices["vars"]>;
  readonly accepted: Set<string>;
}

function variablesOf(files: readonly TerraformFile[], { faults, vars }: Reading): Variables {
  const fromFiles = files.flatMap((file) => {
    try {
      return [...variablesIn(file)];
    } catch (error) {
      if (!(error instanceof HclSyntaxError)) throw error;
      faults.add({ file: file.path, line: error.line }, "", error.message);
      return [];
    }
  });
  return new Map([
    ...fromFiles,
    ...vars.map(([name, text]) => [name, typedVariable.bind(undefined, text)] as const),
  ]);
}

function keepDefinition(
  { instance, draft, definition }: FoundNetwork,
  environment: string,
  faults: Faults,
): void {
  const { call, source } = instance.module;
  const settings = decodeNetworkSettings(draft.settings);
  const inputs =
    source.registry && call && !faults.calls.has(call.address)
      ? inputsAsRead(source.registry, call, newNetwork({ ...draft, ...settings, definition }))
      : undefined;
  const whole = {
    ...definition,
    environment: environment || undefined,
    provider: referenceText(attributeOf(instance.block, "provider")?.value) || undefined,
    module: source.registry?.source,
    inputs,
  };
  draft.settings = encodeNetworkSettings({ ...settings, definition: whole });
}

function readRoot(
  root: Root,
  varFiles: readonly TerraformFile[],
  { environment, column }: { readonly environment: string; readonly column: string },
  reading: Reading,
): void {
  const { sink, folders, faults, accepted } = reading;
  const variables = variablesOf(
    [...automaticVarFiles(folders.filesIn(root.module.folder)), ...varFiles],
    reading,
  );
  for (const [name] of reading.vars) if (root.module.blocks.has(`var.${name}`)) accepted.add(name);
  const surroundings: Surroundings = {
    sourceOf: folders.sourceOf,
    input(name, type) {
      accepted.add(name);
      return variables.get(name)?.(type);
    },
    computed: (instance, attribute) => assumedValue(instance, attribute, column, sink.report),
  };
  const isRead = ({ file }: { file: string }) => !root.only || root.only.includes(file);
  const others = [...root.module.blocks.values()].filter(
    (block) => !isRead(block) && block.type === "resource" && isNetworkType(block),
  );
  if (others.length > 0)
    sink.report.note(
      `The networks and subnets of ${listOf([...new Set(others.map(({ file }) => file))], 3)} were not read. To include them, give the folder.`,
    );
  withStepLimit(() => {
    const { resources, unreadCalls } = findResources(
      new ModuleInstance(root.module, surroundings),
      isRead,
      folders,
      faults,
    );
    const reader = new NetworkReader(sink.drafts, faults, column);
    reader.read(resources);
    reportUnreadCalls(unreadCalls, reader.cidrs, faults);
    for (const network of reader.networks) {
      keepDefinition(network, environment, faults);
      if (column) network.draft.fields = { Environment: column };
    }
  });
}

function nothingIn({ files }: TerraformSource, folders: Folders): string {
  if (files.some(({ path }) => isTerragruntFile(path))) return `Terragrunt is not supported. ${SHOW_STATE}`;
  const [broken] = folders.all.flatMap((folder) => folder.broken);
  if (broken) return `${placeText(broken)}: ${broken.message}`;
  if (folders.all.length === 0) return "This folder has no Terraform files (.tf).";
  const modules = new Set(
    folders.all
      .flatMap(callsIn)
      .map(sourceTextOf)
      .filter((source) => !source.startsWith("."))
      .map(withoutCredentials),
  );
  const unread =
    modules.size > 0 ? ` These modules are not supported: ${listOf([...modules], 3)}. ${SHOW_STATE}` : "";
  return `This Terraform code defines no network or subnet of AWS, Azure, Google Cloud or OCI.${unread}`;
}

function readAll(source: TerraformSource, choices: TerraformChoices, sink: Sink): TerraformSurvey {
  const folders = new Folders(source);
  const reading = {
    sink,
    folders,
    faults: new Faults(sink.report),
    vars: choices.vars ?? [],
    accepted: new Set<string>(),
  };
  const roots = rootsOf(source, folders);
  if (roots.length === 0) throw new Refusal(nothingIn(source, folders));
  const varFilesFor = varFileFinder(source, folders);
  const byPath = new Map(roots.map((root) => [root.path, root]));
  const environments =
    choices.environments ??
    roots
      .filter(({ isDefault }) => isDefault)
      .map((root) => ({
        root: root.path,
        varFiles: varFilesFor(root).filter((path) => source.usualVarFiles?.includes(path)),
      }));
  for (const { root: path, varFiles } of environments) {
    const root = byPath.get(path);
    if (!root) continue;
    const files = [
      ...varFiles.flatMap((own) => source.files.find((file) => file.path === own) ?? []),
      ...(choices.varFiles ?? []),
    ];
    const unused = files.length > 0 ? [] : varFilesFor(root);
    if (unused.length > 0)
      sink.report.note(
        `${listOf(unused, 3)} ${unused.length > 1 ? "were" : "was"} not used. To use a tfvars file, choose it (--var-file FILE).`,
      );
    // Even one that is read alone is recorded, as a later revision may have others beside it.
    const environment = [path, varFiles.at(-1)].filter(Boolean).join(", ");
    const column = roots.length > 1 ? environment : (varFiles.at(-1) ?? "");
    readRoot(root, files, { environment, column: environments.length > 1 ? column : "" }, reading);
  }
  const left = choices.environments ? [] : roots.filter(({ isDefault, path }) => !isDefault && path !== "");
  if (left.length > 0)
    sink.report.note(
      `Skipped ${listOf(
        left.map(({ path }) => path),
        3,
      )}, which the root module${environments.length > 1 ? "s do" : " does"} not call. To read one, choose it.`,
    );
  if (source.files.some(({ path }) => isTerragruntFile(path)))
    sink.report.note("Terragrunt files are not supported, so their inputs were not used.");
  return {
    roots: roots.map((root) => ({ path: root.path, varFiles: varFilesFor(root) })),
    environments,
    missing: [...reading.faults.missing],
    accepted: reading.vars.map(([name]) => name).filter((name) => reading.accepted.has(name)),
  };
}

/** Reads the networks that Terraform source defines. Nothing is downloaded or run. */
export function readTerraformSource(
  source: TerraformSource,
  choices: TerraformChoices,
  sink: Sink,
): Result<TerraformSurvey> {
  try {
    return ok(readAll(source, choices, sink));
  } catch (error) {
    if (error instanceof Refusal) return fail("terraform", error.message);
    if (error instanceof RangeError)
      return fail("terraform", "These values refer to each other too deeply to evaluate.");
    throw error;
  }
}
