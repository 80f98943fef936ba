import type { ReactNode } from "react";
import { maskOf } from "../../../core/exercises/question.ts";
import { knownPrefix } from "../../../core/ip/parse-prefix.ts";
import { NthFigure } from "../nth-figure.tsx";
import { WorkedExample } from "../worked.tsx";

const RANGE = knownPrefix("172.16.0.0/16");

export function NthLesson(): ReactNode {
  return (
    <>
      <p>
        Subnets start at multiples of the block size, so you can jump straight to any of them. The first
        starts at 0. The Nth has N − 1 blocks before it, so it starts at (N − 1) × the block size.
      </p>
      <WorkedExample
        title="the 5th /20 of 172.16.0.0/16"
        steps={[
          `/20 is the mask ${maskOf(20)}, so the block size is 16, in the third octet.`,
          "4 blocks come before the 5th, and 4 × 16 = 64.",
          "It starts at 172.16.64.0.",
        ]}
      />
      <NthFigure
        range={RANGE}
        length={20}
        goal={11}
        moral="160 ÷ 16 = 10 blocks come before it, so it is the 11th."
      />
      <p>
        Read an exam's wording with care. Where subnets are numbered from 0, “subnet number 5” is the 6th.
        Where subnet zero is not used, the count starts one block later.
      </p>
    </>
  );
}
