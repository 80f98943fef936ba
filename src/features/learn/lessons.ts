import type { ComponentType } from "react";
import type { LessonId } from "../../core/exercises/lesson-checks.ts";
import type { Level } from "../../core/exercises/question.ts";
import { AddressesLesson } from "./lessons/addresses.tsx";
import { AnyOctetLesson } from "./lessons/any-octet.tsx";
import { BitsLesson } from "./lessons/bits.tsx";
import { BlockSizeLesson } from "./lessons/block-size.tsx";
import { ChoosingLesson } from "./lessons/choosing.tsx";
import { ClassesLesson } from "./lessons/classes.tsx";
import { GatewayLesson } from "./lessons/gateway.tsx";
import { Ipv6Lesson } from "./lessons/ipv6.tsx";
import { Ipv6HostsLesson } from "./lessons/ipv6-hosts.tsx";
import { Ipv6SubnetsLesson } from "./lessons/ipv6-subnets.tsx";
import { MaskValuesLesson } from "./lessons/mask-values.tsx";
import { MasksLesson } from "./lessons/masks.tsx";
import { NthLesson } from "./lessons/nth.tsx";
import { RoutesLesson } from "./lessons/routes.tsx";
import { SpecialLesson } from "./lessons/special.tsx";
import { SubnettingLesson } from "./lessons/subnetting.tsx";
import { SummariesLesson } from "./lessons/summaries.tsx";
import { UsableLesson } from "./lessons/usable.tsx";
import { VlsmLesson } from "./lessons/vlsm.tsx";
import { FINISHED_VPC_LINK, VpcLesson } from "./lessons/vpc.tsx";
import { WildcardsLesson } from "./lessons/wildcards.tsx";

export interface Lesson {
  /** Part of its link, so it never changes. */
  readonly id: LessonId;
  readonly title: string;
  readonly Content: ComponentType;
  /** Where to go on playing, in the calculator or the planner. */
  readonly href: string;
  /** The practice topic that follows from it. */
  readonly topic?: string;
  readonly level?: Level;
}

export const LESSONS: readonly Lesson[] = [
  { id: "addresses", title: "IP addresses", Content: AddressesLesson, href: "#192.168.33.10/24" },
  { id: "bits", title: "Bits and octets", Content: BitsLesson, href: "#192.168.33.10/24", topic: "binary" },
  { id: "masks", title: "Network and host bits", Content: MasksLesson, href: "#200.10.20.30/24" },
  {
    id: "mask-values",
    title: "Prefix length and subnet mask",
    Content: MaskValuesLesson,
    href: "#255.255.255.224",
    topic: "masks",
  },
  { id: "usable", title: "Usable addresses", Content: UsableLesson, href: "#10.5.5.245/28", topic: "hosts" },
  {
    id: "subnetting",
    title: "Borrowing bits",
    Content: SubnettingLesson,
    href: "#172.16.10.150/24?prefix=27",
  },
  {
    id: "block-size",
    title: "The magic number",
    Content: BlockSizeLesson,
    href: "#172.16.10.150/27",
    topic: "ends",
  },
  {
    id: "any-octet",
    title: "Subnetting in any octet",
    Content: AnyOctetLesson,
    href: "#172.16.45.200/21",
    topic: "ends",
    level: 2,
  },
  {
    id: "gateway",
    title: "The default gateway",
    Content: GatewayLesson,
    href: "#192.168.1.70/26",
    topic: "settings",
  },
  { id: "classes", title: "Address classes", Content: ClassesLesson, href: "#101.101.101.101/8" },
  {
    id: "special",
    title: "Private, public and special addresses",
    Content: SpecialLesson,
    href: "#172.16.0.0/12",
    topic: "kinds",
  },
  {
    id: "choosing",
    title: "Choosing a mask",
    Content: ChoosingLesson,
    href: "#172.20.0.0/16?count=50&equal=1",
    topic: "design",
  },
  { id: "nth", title: "The Nth subnet", Content: NthLesson, href: "#172.16.0.0/16?prefix=20", topic: "nth" },
  {
    id: "vlsm",
    title: "VLSM",
    Content: VlsmLesson,
    href: "#192.168.1.0/24?hosts=50",
    topic: "vlsm",
  },
  {
    id: "summaries",
    title: "Route summarization",
    Content: SummariesLesson,
    href: "#10.1.4.0-10.1.7.255",
    topic: "summary",
  },
  {
    id: "routes",
    title: "Longest prefix match",
    Content: RoutesLesson,
    href: "#10.1.4.0/22",
    topic: "routes",
  },
  { id: "wildcards", title: "Wildcard masks", Content: WildcardsLesson, href: "#10.1.4.0/22", topic: "acl" },
  { id: "ipv6", title: "IPv6 notation", Content: Ipv6Lesson, href: "#2001:db8::42/64", topic: "ipv6" },
  {
    id: "ipv6-subnets",
    title: "IPv6 subnets",
    Content: Ipv6SubnetsLesson,
    href: "#2001:db8::/48?prefix=64",
    topic: "ipv6-subnets",
  },
  {
    id: "ipv6-hosts",
    title: "Link-local addresses and EUI-64",
    Content: Ipv6HostsLesson,
    href: "#52:54:00:12:34:56",
  },
  { id: "vpc", title: "Planning a cloud network", Content: VpcLesson, href: FINISHED_VPC_LINK },
];

/** Each runs from its first lesson to the start of the next. */
const CHAPTER_STARTS: readonly (readonly [first: LessonId, title: string])[] = [
  ["addresses", "Addresses and masks"],
  ["subnetting", "Subnetting"],
  ["classes", "Address planning"],
  ["summaries", "Routing and ACLs"],
  ["ipv6", "IPv6 and the cloud"],
];

const inOrder = LESSONS.map((lesson, index) => ({ ...lesson, number: index + 1 }));
const starts = CHAPTER_STARTS.map(([first]) => LESSONS.findIndex(({ id }) => id === first));

export const CHAPTERS = CHAPTER_STARTS.map(([, title], index) => ({
  title,
  lessons: inOrder.slice(starts[index], starts[index + 1]),
}));

/** `#learn/3` is a released link, so these numbers stay with their lessons whatever the order of the course. */
export const NUMBERED_LESSONS: readonly LessonId[] = [
  "addresses",
  "bits",
  "masks",
  "usable",
  "classes",
  "special",
  "subnetting",
  "vlsm",
  "ipv6",
  "vpc",
];
