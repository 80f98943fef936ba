import type { ComponentType } from "react";
import { AddressesLesson } from "./lessons/addresses.tsx";
import { BitsLesson } from "./lessons/bits.tsx";
import { ClassesLesson } from "./lessons/classes.tsx";
import { Ipv6Lesson } from "./lessons/ipv6.tsx";
import { MasksLesson } from "./lessons/masks.tsx";
import { SpecialLesson } from "./lessons/special.tsx";
import { SubnettingLesson } from "./lessons/subnetting.tsx";
import { UsableLesson } from "./lessons/usable.tsx";
import { VlsmLesson } from "./lessons/vlsm.tsx";
import { FINISHED_VPC_LINK, VpcLesson } from "./lessons/vpc.tsx";

export interface Lesson {
  /** Part of its link, so it never changes. */
  readonly id: string;
  readonly title: string;
  readonly Content: ComponentType;
  /** Where to go on playing, in the calculator or the planner. */
  readonly href: string;
  /** The practice topic that follows from it. */
  readonly topic?: string;
}

export const LESSONS: readonly Lesson[] = [
  { id: "addresses", title: "What an address is", Content: AddressesLesson, href: "#192.168.33.10/24" },
  { id: "bits", title: "Bits and octets", Content: BitsLesson, href: "#192.168.33.10/24", topic: "binary" },
  {
    id: "masks",
    title: "Network part, host part",
    Content: MasksLesson,
    href: "#200.10.20.30/24",
    topic: "masks",
  },
  { id: "usable", title: "Usable addresses", Content: UsableLesson, href: "#10.5.5.245/28", topic: "hosts" },
  {
    id: "classes",
    title: "Classes A to E",
    Content: ClassesLesson,
    href: "#101.101.101.101/8",
    topic: "kinds",
  },
  {
    id: "special",
    title: "Private, public, special",
    Content: SpecialLesson,
    href: "#172.16.0.0/12",
    topic: "kinds",
  },
  {
    id: "subnetting",
    title: "Borrowing bits",
    Content: SubnettingLesson,
    href: "#172.16.10.150/24?prefix=27",
    topic: "ends",
  },
  {
    id: "vlsm",
    title: "Sizes and summaries",
    Content: VlsmLesson,
    href: "#10.1.4.0-10.1.7.255",
    topic: "vlsm",
  },
  { id: "ipv6", title: "IPv6", Content: Ipv6Lesson, href: "#2001:db8::/48?prefix=64", topic: "ipv6" },
  { id: "vpc", title: "Planning a VPC", Content: VpcLesson, href: FINISHED_VPC_LINK },
];
