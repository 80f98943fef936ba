import { attributeOf, referenceText, type Attribute, type Block, type Body } from "./hcl/syntax.ts";

/** Where something is written. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export const placeText = ({ file, line }: Place): string => `${file}:${line}`;

export type Declared = Block & Place;

/** What the files of one module declare. */
export interface Declarations {
  /** By address, such as `aws_vpc.main`, `data.aws_region.here`, `module.vpc`, `var.cidr` or `provider.aws.west`. */
  readonly blocks: ReadonlyMap<string, Declared>;
  readonly locals: ReadonlyMap<string, Attribute & Place>;
  /** The `from` of each `moved` block, by its `to`. */
  readonly moves: ReadonlyMap<string, string>;
  /** The first thing that is declared twice. */
  readonly repeated?: { readonly address: string } & Place;
}

const PREFIXES: Readonly<Record<string, string>> = {
  resource: "",
  variable: "var.",
  data: "data.",
  module: "module.",
  output: "output.",
  provider: "provider.",
};

function addressOf(block: Block): string | undefined {
  if (!Object.hasOwn(PREFIXES, block.type)) return undefined;
  const alias = block.type === "provider" ? referenceText(attributeOf(block, "alias")?.value) : "";
  return `${PREFIXES[block.type]}${[...block.labels, ...(alias ? [alias] : [])].join(".")}`;
}

const isOverride = (file: string) => /(^|[/_])override\.\w+$/.test(file);

function overridden(original: Declared, { attributes, blocks }: Block): Declared {
  const kept = original.blocks.filter(({ type }) => !blocks.some((block) => block.type === type));
  return { ...original, attributes: [...attributes, ...original.attributes], blocks: [...kept, ...blocks] };
}

/** Of two declarations of one name, the first counts, unless the second is in an override file. */
export function declarationsOf(
  files: readonly { readonly path: string; readonly body: Body }[],
): Declarations {
  const blocks = new Map<string, Declared>();
  const locals = new Map<string, Attribute & Place>();
  const moves = new Map<string, string>();
  let repeated: Declarations["repeated"];
  const ordered = files.toSorted((a, b) => Number(isOverride(a.path)) - Number(isOverride(b.path)));
  for (const { path: file, body } of ordered)
    for (const block of body.blocks) {
      const address = addressOf(block);
      const earlier = address === undefined ? undefined : blocks.get(address);
      if (address !== undefined && !earlier) blocks.set(address, { ...block, file });
      else if (address && earlier && isOverride(file)) blocks.set(address, overridden(earlier, block));
      else if (address) repeated ??= { address, file, line: block.line };
      for (const local of block.type === "locals" ? block.attributes : []) {
        if (!locals.has(local.name) || isOverride(file)) locals.set(local.name, { ...local, file });
        else repeated ??= { address: `local.${local.name}`, file, line: local.line };
      }
      const reference = (name: string) => referenceText(attributeOf(block, name)?.value);
      if (block.type === "moved") moves.set(reference("to"), reference("from"));
    }
  return { blocks, locals, moves, repeated };
}
