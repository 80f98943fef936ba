import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { LinkButton } from "../../ui/button.tsx";
import { Bar } from "../../ui/layout.tsx";
import { LESSONS, type Lesson } from "./lessons.ts";
import { LessonId } from "./parts.tsx";

export function LessonPage({ lesson }: { readonly lesson: Lesson }): ReactNode {
  const { id, Content, href, topic } = lesson;
  const next = LESSONS[LESSONS.indexOf(lesson) + 1];
  return (
    <div className="grid grid-cols-1 gap-4 text-base/7 [&>p]:max-w-2xl">
      <LessonId value={id}>
        <Content />
      </LessonId>
      <Bar className="mt-2 border-t pt-4 text-sm">
        <LinkButton href={href} look={next ? "plain" : "primary"}>
          Go on in the {href.startsWith("#plan") ? "planner" : "calculator"}
        </LinkButton>
        {topic && <LinkButton href={`#learn/practice?topic=${topic}`}>Practise this</LinkButton>}
        <LinkButton
          look={next ? "primary" : "plain"}
          icon={ArrowRight}
          className="sm:ml-auto"
          href={`#learn/${next?.id ?? "practice"}`}
        >
          Next: {next?.title ?? "Practice"}
        </LinkButton>
      </Bar>
    </div>
  );
}
