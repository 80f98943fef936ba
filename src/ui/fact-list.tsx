import type { ReactNode } from "react";
import type { Cidr } from "../core/address.ts";
import type { Provider } from "../core/providers.ts";
import { describeAddress } from "../formats/describe.ts";
import { CopyCount, CopyValue } from "./values.tsx";

export function FactList({ children }: { readonly children: ReactNode }): ReactNode {
  return <dl className="min-w-0 divide-y">{children}</dl>;
}

interface FactProps {
  readonly term: string;
  /** The lesson that explains the term. */
  readonly lesson?: string;
  /** A string is shown as a value that copies. */
  readonly children: ReactNode;
}

export function Fact({ term, lesson, children }: FactProps): ReactNode {
  return (
    <div className="grid grid-cols-[7rem_minmax(0,1fr)] items-start gap-x-2 py-1.25 leading-6">
      <dt className="text-muted">
        {lesson ? (
          <a
            href={`#learn/${lesson}`}
            title="Open the lesson on this"
            className="underline decoration-edge decoration-dotted underline-offset-4 hover:text-ink"
          >
            {term}
          </a>
        ) : (
          term
        )}
      </dt>
      <dd>{typeof children === "string" ? <CopyValue text={children} /> : children}</dd>
    </div>
  );
}

export function Absent({ children }: { readonly children: ReactNode }): ReactNode {
  return <span className="text-muted">{children}</span>;
}

export function RangeValue({ first, last }: { readonly first: string; readonly last: string }): ReactNode {
  return (
    <CopyValue text={`${first} - ${last}`}>
      <span className="inline-block">{first} –</span> <span className="inline-block">{last}</span>
    </CopyValue>
  );
}

export function BlockFacts({
  cidr,
  provider,
}: {
  readonly cidr: Cidr;
  readonly provider: Provider;
}): ReactNode {
  const facts = describeAddress({ cidr }, provider);
  return (
    <FactList>
      <Fact term="Network" lesson="masks">
        {facts.network}
      </Fact>
      <Fact term="Netmask" lesson="masks">
        {facts.netmask}
      </Fact>
      <Fact term="Wildcard" lesson="vlsm">
        {facts.wildcard}
      </Fact>
      <Fact term="Broadcast" lesson="usable">
        {facts.broadcast ?? <Absent>None in {cidr.version === 6 ? "IPv6" : `a /${cidr.length}`}</Absent>}
      </Fact>
      <Fact term="Range" lesson="usable">
        <RangeValue first={facts.first} last={facts.last} />
      </Fact>
      <Fact term="Usable range" lesson="usable">
        {facts.firstUsable && facts.lastUsable ? (
          <RangeValue first={facts.firstUsable} last={facts.lastUsable} />
        ) : (
          <Absent>None: all are reserved</Absent>
        )}
      </Fact>
      <Fact term="Total addresses" lesson="usable">
        <CopyCount count={BigInt(facts.total)} />
      </Fact>
      <Fact term="Usable hosts" lesson="usable">
        <CopyCount count={BigInt(facts.usable)} />
      </Fact>
    </FactList>
  );
}
