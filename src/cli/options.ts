import { InvalidArgumentError, Option } from "commander";
import { PROVIDER_IDS } from "../core/providers/ids.ts";
import { ROLES, type ColumnChoice, type Role } from "../formats/readers/roles.ts";

export function providerOption(description = "count usable addresses by a provider's rules"): Option {
  return new Option("--provider <name>", description).choices(PROVIDER_IDS);
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

export function skipInvalidOption(): Option {
  return new Option("--skip-invalid", "go on without the lines that cannot be read");
}

/** Besides the roles' own keys, which links keep. */
const ROLE_ALIASES: Readonly<Record<string, Role>> = { ignore: "skip", action: "verdict", cloud: "provider" };

export function columnOption(): Option {
  const description =
    "give a role (cidr, name, zone, network, range, mask, region, domain, note, action, ignore) to a header or key path; repeatable";
  return new Option("--column <role=title>", description).argParser((text, earlier: ColumnChoice[] = []) => {
    const [, name = "", title = ""] = /^([^=]*)=(.+)$/s.exec(text) ?? [];
    const role = Object.hasOwn(ROLE_ALIASES, name)
      ? ROLE_ALIASES[name]
      : (Object.keys(ROLES) as Role[]).find((own) => own === name);
    if (!role)
      throw new InvalidArgumentError(
        "Write ROLE=TITLE, with a role such as cidr, name, zone, network or ignore.",
      );
    return [...earlier, [role, title] as const];
  });
}

export function varFileOption(): Option {
  return new Option("--var-file <file>", "for Terraform source: a tfvars file; repeatable").argParser(
    (path, earlier: string[] = []) => [...earlier, path],
  );
}

export function varOption(): Option {
  return new Option(
    "--var <name=value>",
    "for Terraform source: a variable's value, which overrides the files; repeatable",
  ).argParser((text, earlier: (readonly [string, string])[] = []) => {
    const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) throw new InvalidArgumentError("Write NAME=VALUE.");
    return [...earlier, [name, value] as const];
  });
}
