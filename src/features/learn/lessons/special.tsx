import { useState, type ReactNode } from "react";
import { formatAddress, formatPrefix, formatRange } from "../../../core/ip/format-address.ts";
import { knownPrefix } from "../../../core/ip/parse-prefix.ts";
import { wholeSpace } from "../../../core/ip/prefix.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { badgesOf } from "../../../core/registry/badges.ts";
import { MULTICAST, scopeOf } from "../../../core/registry/scope.ts";
import { SPECIAL_RANGES, type Scope } from "../../../core/registry/special-ranges.ts";
import { readInput } from "../../../formats/input/read-input.ts";
import { BadgeRow } from "../../../ui/badge-row.tsx";
import { Labelled, TextField } from "../../../ui/fields.tsx";
import { CidrMap } from "../../../ui/map/cidr-map.tsx";
import { ProblemMessage } from "../../../ui/problem-message.tsx";
import { Figure, Term, Value } from "../parts.tsx";

const SPACE = wholeSpace(4);
const NOTHING_MORE = () => [];
const MIDDLE = knownPrefix("172.16.0.0/12");

function Ranges({ scope }: { readonly scope: Scope }): ReactNode {
  const ranges = SPECIAL_RANGES.filter((range) => range.scope === scope && range.prefix.version === 4);
  return ranges.map(({ prefix }, index) => (
    <span key={index}>
      {index > 0 && (index === ranges.length - 1 ? " and " : ", ")}
      <Value>{formatPrefix(prefix)}</Value>
    </span>
  ));
}

export function SpecialLesson(): ReactNode {
  const [text, setText] = useState("172.32.0.1");
  const reading = readInput(text);
  const cidr = reading.ok && reading.value.kind === "address" ? reading.value.cidr : undefined;

  return (
    <>
      <p>
        A <Term>public</Term> address is unique on the internet. Three ranges are <Term>private</Term>:{" "}
        <Ranges scope="private" />. Anyone may use them at home or at work, and the internet never carries
        them. To reach it, your router swaps the private address for its own public one. That is{" "}
        <Term>NAT</Term>, network address translation. The ranges come from RFC 1918, one of the numbered
        Requests for Comments that define the internet.
      </p>
      <Figure
        task="This address looks private, but is not. Change its second number until it is."
        isDone={cidr !== undefined && scopeOf(cidr) === "private" && formatAddress(cidr).startsWith("172.")}
        moral={`Only ${formatRange(MIDDLE, " to ")} is private. Explore the rest on the map.`}
      >
        <Labelled label="An address" className="w-56">
          <TextField value={text} onValue={setText} />
        </Labelled>
        <div className="min-h-6">
          {cidr ? (
            <BadgeRow
              badges={badgesOf(cidr, PROVIDERS.none).filter(
                ({ topic }) => topic !== "role" && topic !== "class",
              )}
              withLesson={false}
            />
          ) : (
            !reading.ok && <ProblemMessage problem={reading.error} />
          )}
        </div>
        <CidrMap landmarks home={SPACE} blocksIn={NOTHING_MORE} marker={cidr} className="h-80" />
      </Figure>
      <p>
        <Term>Loopback</Term>, <Ranges scope="loopback" />, is a machine talking to itself.{" "}
        <Term>Link-local</Term>, <Ranges scope="link-local" />, is what a device picks when DHCP fails
        (Windows calls it APIPA, automatic private IP addressing), so seeing one usually means trouble.{" "}
        <Term>Shared</Term> space, <Ranges scope="shared" />, is for internet providers' own NAT.
      </p>
      <p>
        A <Term>multicast</Term> address, in{" "}
        <Value>{MULTICAST.filter(({ version }) => version === 4).map(formatPrefix)}</Value>, names a group.
        What is sent to it reaches every device that has joined. Routers find each other that way.{" "}
      </p>
    </>
  );
}
