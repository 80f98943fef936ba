import { VERSIONS } from "../core/ip/address.ts";
import {
  addressCount,
  difference,
  isSuperset,
  setOf,
  setToPrefixes,
  type IpSet,
} from "../core/sets/ip-set.ts";
import { lengthOf, listToSet } from "../core/sets/range-list.ts";
import { unwrap } from "../core/result.ts";
import { applyStep, EMPTY_SET, type Family, type Operation } from "../core/sets/set-steps.ts";
import { plural } from "../core/wording.ts";
import { readWholeNumber } from "../formats/input/read-whole-number.ts";
import { SECURITY_GROUP_RULES, type ListFormat } from "../formats/lists/list-formats.ts";
import { readList } from "../formats/lists/read-list.ts";
import { isMeantAsAddress } from "../formats/lists/split-line.ts";
import { writeList } from "../formats/lists/write-list.ts";
import { exists, nameOf, readBytes } from "./files.ts";
import { warn, write } from "./output.ts";
import { printReport } from "./report.ts";

export interface SetOptions {
  /** The operand written before the command. */
  readonly from?: string;
  readonly to?: ListFormat;
  readonly max?: string;
  readonly family?: Family;
  readonly skipInvalid?: boolean;
  readonly service?: string;
  readonly region?: string;
}

/** An operand is a file if there is one of that name, and otherwise addresses if it is shaped like them. */
async function readOperand(operand: string, { skipInvalid, service, region }: SetOptions): Promise<IpSet> {
  const isLiteral =
    operand !== "-" &&
    !exists(operand) &&
    !/\.[a-z]{2,}$/i.test(operand) &&
    (isMeantAsAddress(operand) || /^[\d/]+$/.test(operand));
  const source = isLiteral ? "" : nameOf(operand);
  const list = await readList(isLiteral ? operand : await readBytes(operand), { service, region });
  if (!list.ok) throw new Error(`${source || operand}: ${list.error.message}`);
  const { entries, report, describeFeed } = list.value;
  if (describeFeed && lengthOf(entries) === 0)
    throw new Error(`${source}: no entry of this ${describeFeed().name} feed has that service and region.`);
  printReport(source, report, skipInvalid);
  return listToSet(entries);
}

async function readOperands(operands: readonly string[], options: SetOptions): Promise<IpSet[]> {
  if (operands.filter((operand) => operand === "-").length > 1)
    throw new Error("standard input can be read only once.");
  const sets: IpSet[] = [];
  for (const operand of operands) sets.push(await readOperand(operand, options));
  return sets;
}

async function fit(set: IpSet, max: string): Promise<IpSet> {
  const most = unwrap(readWholeNumber(max, "--max"));
  if (most < 1n) throw new Error("--max must be at least 1.");
  const fitted = (await import("../core/sets/fit.ts")).fitInto(set, Number(most));
  const extra = difference(fitted, set);
  for (const version of VERSIONS) {
    const count = addressCount(extra, version);
    if (count > 0n)
      warn(
        `--max ${most} adds ${plural(count, `extra IPv${version} address`, `extra IPv${version} addresses`)}.`,
      );
  }
  return fitted;
}

async function print(exact: IpSet, { max, to }: SetOptions): Promise<void> {
  const set = max === undefined ? exact : await fit(exact, max);
  const blocks = to === "aws-sg" ? setToPrefixes(set) : [];
  if (
    VERSIONS.some(
      (family) => blocks.filter(({ version }) => version === family).length > SECURITY_GROUP_RULES,
    )
  ) {
    warn(`a security group holds ${SECURITY_GROUP_RULES} rules of each family by default: see merge --max.`);
  }
  await write(writeList(set, to));
}

export async function merge(files: readonly string[], options: SetOptions): Promise<void> {
  const sets = await readOperands(files.length > 0 ? files : ["-"], options);
  await print(sets.length === 1 && sets[0] ? sets[0] : setOf(sets.flatMap(({ ranges }) => ranges)), options);
}

export async function combine(
  operation: Operation,
  operand: string | undefined,
  options: SetOptions,
): Promise<void> {
  const [set = EMPTY_SET, other = EMPTY_SET] = await readOperands(
    [options.from ?? "-", ...(operand === undefined ? [] : [operand])],
    options,
  );
  await print(applyStep(set, operation, other, options.family), options);
}

export async function superset(operand: string, options: SetOptions): Promise<void> {
  const [set = EMPTY_SET, other = EMPTY_SET] = await readOperands([options.from ?? "-", operand], options);
  if (isSuperset(set, other)) return;
  warn(`not a superset of ${operand}`);
  process.exitCode = 1;
}
