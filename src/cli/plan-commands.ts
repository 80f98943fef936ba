import { Option, type Command } from "commander";
import { LIST_FORMATS } from "../formats/export/lists/list-formats.ts";
import { PLAN_FORMATS } from "../formats/export/plan-formats.ts";
import {
  columnOption,
  examples,
  providerOption,
  skipInvalidOption,
  varFileOption,
  varOption,
} from "./options.ts";
import type { AddOptions } from "./plan-add.ts";
import type { CheckOptions, DiffOptions, ExportOptions, NextOptions, RoutesOptions } from "./plan.ts";

export function addPlanCommands(program: Command): void {
  const plan = program
    .command("plan")
    .description("check, export or compare plans, or find free space")
    .addHelpText(
      "after",
      examples("subnetry plan check plan.json", "subnetry plan export plan.json --to terraform"),
    );
  /** A command that reads plans, with the options that say how to read a file. */
  const reading = (name: string, description: string) =>
    plan
      .command(name)
      .description(description)
      .addOption(providerOption("apply this provider to every network"))
      .option("--fields", "import a table's other columns as custom columns, not as notes")
      .addOption(skipInvalidOption())
      .addOption(columnOption())
      .addOption(new Option("--rows <kind>", "what each row of a table is").choices(["networks", "subnets"]))
      .addOption(varFileOption())
      .addOption(varOption());
  const define = (name: string, description: string) =>
    reading(name, description)
      .option("--remove-unlisted", "remove from a plan what a later source no longer lists")
      .argument(
        "<source...>",
        "links, importable files or folders of Terraform, which combine into one plan; - is standard input",
      );

  define("check", "list a plan's findings; exit 1 if one is an error")
    .option("--json", "print them as JSON")
    .addOption(
      new Option("--fail-on <severity>", "the lowest severity that gives exit 1")
        .choices(["error", "warning"])
        .default("error"),
    )
    .addHelpText(
      "after",
      examples(
        "subnetry plan check plan.json --fail-on warning",
        "aws ec2 describe-subnets | subnetry plan check - --json",
      ),
    )
    .action(async (sources: string[], options: CheckOptions) =>
      (await import("./plan.ts")).check(sources, options),
    );

  define("export", "write a plan in another format; exit 1 if a finding is an error")
    .addOption(
      new Option("--to <format>", "the format").choices(Object.keys(PLAN_FORMATS)).makeOptionMandatory(),
    )
    .option("--output <file>", "write to this file instead of standard output")
    .addOption(
      new Option(
        "--existing <how>",
        "in exported code, only refer to what exists, adopt it, or create a full copy; by default, keep what the plan manages and refer to the rest",
      ).choices(["refer", "create", "manage"]),
    )
    .option(
      "--resources-only",
      "with --to terraform: no provider, variable or output, to join your own directory",
    )
    .option(
      "--changes-only",
      "with --to terraform or terraform-module: only what differs from the Terraform source that was read",
    )
    .option("--cidrsubnet", "with --to terraform-module: write evenly spaced subnets as one expression")
    .option("--base <url>", "with --to link: the app's URL, to put before the fragment")
    .addHelpText(
      "after",
      examples(
        "subnetry plan export vpcs.json subnets.json --to xlsx --output account.xlsx",
        "subnetry plan export subnets.csv --to terraform --provider aws",
        "subnetry plan export vpcs.json subnets.json --to terraform --existing manage",
        "subnetry plan add infra --tier database --prefix 24 | subnetry plan export - --to terraform-module --changes-only",
      ),
    )
    .action(async (sources: string[], options: ExportOptions) =>
      (await import("./plan.ts")).exportTo(sources, options),
    );

  define("next", "print the next free block of a size; exit 1 if there is no room")
    .addOption(new Option("--prefix <length>", "a block of this length").conflicts("hosts"))
    .option("--hosts <count>", "the smallest block that holds this many hosts")
    .option(
      "--in <name|cidr>",
      "the pool, network or group; by default the only outermost pool, or else the only network",
    )
    .addHelpText(
      "after",
      examples(
        "subnetry plan next plan.json --prefix 16 --in europe",
        "subnetry plan next vpcs.json subnets.json --hosts 500",
      ),
    )
    .action(async (sources: string[], options: NextOptions) =>
      (await import("./plan.ts")).next(sources, options),
    );

  define("add", "print the plan with a new tier or a new zone; exit 1 if there is no room")
    .addOption(new Option("--tier <name>", "add a subnet of this name in each zone").conflicts("zone"))
    .addOption(
      new Option("--prefix <length>", "with --tier: subnets of this length").conflicts(["hosts", "zone"]),
    )
    .addOption(
      new Option("--hosts <count>", "with --tier: the smallest subnets that hold this many hosts").conflicts(
        "zone",
      ),
    )
    .option("--zone <zone>", "add a subnet in this zone to each tier")
    .addOption(
      new Option(
        "--nearest",
        "with --zone: take the nearest free block where a tier cannot continue",
      ).conflicts("tier"),
    )
    .option("--ipv4-only", "give the new subnets no IPv6, though their neighbours have it")
    .option(
      "--in <name>",
      "the network or the Terraform root module, if there are several; repeatable",
      (name, earlier: string[] = []) => [...earlier, name],
    )
    .option("--output <file>", "write to this file instead of standard output")
    .addHelpText(
      "after",
      examples(
        "subnetry plan add plan.json --tier db --prefix 24 --output plan.json",
        "subnetry plan add plan.json --zone c --in prod --in staging",
      ),
    )
    .action(async (sources: string[], options: AddOptions) =>
      (await import("./plan-add.ts")).add(sources, options),
    );

  define("routes", "print the fewest routes to some networks that cover no other; exit 1 if one overlaps")
    .requiredOption(
      "--in <name|cidr>",
      "a network, a pool or a routing domain; repeatable",
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .addOption(new Option("--to <format>", "the output format").choices(Object.keys(LIST_FORMATS)))
    .addHelpText(
      "after",
      examples(
        "subnetry plan routes plan.json --in europe",
        "subnetry plan routes acme.csv globex.csv --in shop --in data --to terraform",
      ),
    )
    .action(async (sources: string[], options: RoutesOptions) =>
      (await import("./plan.ts")).routes(sources, options),
    );

  reading("diff", "list the changes from one plan to another; exit 1 if there are any")
    .usage("[options] <old> <new>")
    .argument(
      "[plans...]",
      "the old plan, then the new: each a link, an importable file or a folder of Terraform",
    )
    .option("--old <source...>", "the old plan, where it takes several files")
    .option("--new <source...>", "the new plan, where it takes several files")
    .option("--in <name|cidr>", "compare only this network")
    .addOption(new Option("--json", "print them as JSON").conflicts(["link", "markdown"]))
    .addOption(new Option("--markdown", "print them as Markdown, for a pull request").conflicts("link"))
    .addOption(
      new Option("--csv", "print the old and new CIDR of all that moved, as CSV").conflicts([
        "json",
        "markdown",
        "link",
      ]),
    )
    .option("--link", "print a link that opens the new plan with its changes marked")
    .option("--base <url>", "with --link: the app's URL, to put before the fragment")
    .addHelpText(
      "after",
      examples(
        "git show main:plan.json | subnetry plan diff - plan.json --markdown",
        "subnetry plan diff old.json new.json --link",
        "subnetry plan diff ../main/infra infra --var-file infra/prod.tfvars",
        "subnetry plan diff --old vpcs.json subnets.json --new plan.json --in prod",
      ),
    )
    .action(async (sources: string[], options: DiffOptions) =>
      (await import("./plan.ts")).diff(sources, options),
    );
}
