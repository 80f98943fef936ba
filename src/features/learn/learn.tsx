import { useEffect, useRef, type ReactNode } from "react";
import { itemAt } from "../../core/arrays.ts";
import type { Result } from "../../core/result.ts";
import { excerpt } from "../../core/wording.ts";
import { goTo, useVisit } from "../../store/address-bar.ts";
import { deletedInLearn, restoreInLearn } from "../../store/learn/restarts.ts";
import type { Deleted } from "../../store/saving/recently-deleted.ts";
import { Bar, Stack } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { RecentlyDeletedButton } from "../../ui/recently-deleted.tsx";
import { useTitle } from "../../ui/use-title.ts";
import { Contents, OTHER_PAGES } from "./contents.tsx";
import { ExamPage } from "./exam-page.tsx";
import { LessonPage } from "./lesson-page.tsx";
import { LESSONS, NUMBERED_LESSONS } from "./lessons.ts";
import { Practice } from "./practice.tsx";
import { Reference } from "./reference.tsx";

const PAGES = [...LESSONS, ...OTHER_PAGES];

function restoreAndShow(entry: Deleted): Result<unknown> {
  const restored = restoreInLearn(entry);
  if (entry.link) goTo(entry.link);
  return restored;
}

export default function Learn(): ReactNode {
  const visit = useVisit();
  const [, wanted = "", query = ""] = /^learn\/?([^?]*)\??(.*)$/s.exec(visit.fragment) ?? [];
  const found = PAGES.find(({ id }) => id === (NUMBERED_LESSONS[Number(wanted) - 1] ?? wanted));
  const page = found ?? itemAt(PAGES, 0);
  const lesson = LESSONS.find(({ id }) => id === page.id);
  useTitle(`${page.title} · Learn`);
  const heading = useRef<HTMLHeadingElement>(null);
  const shown = useRef(visit.count);

  useEffect(() => {
    scrollTo(0, 0);
    // The link that led here is often gone, and with it the keyboard's place.
    if (shown.current !== visit.count && !document.activeElement?.matches("select")) heading.current?.focus();
    shown.current = visit.count;
  }, [visit.count]);

  return (
    <div className="grid grid-cols-1 gap-x-10 gap-y-4 lg:grid-cols-[15rem_minmax(0,1fr)] xl:grid-cols-[18rem_minmax(0,1fr)] print:block">
      <Contents current={page.id} />
      <Stack className={page.id === "reference" ? "max-w-5xl" : "max-w-4xl print:block"}>
        {!found && wanted !== "" && (
          <Message kind="error" boxed>
            There is no lesson called “{excerpt(wanted)}”. Here is the first one.
          </Message>
        )}
        <Bar className="flex-nowrap! justify-between">
          <h2
            ref={heading}
            tabIndex={-1}
            className={`text-xl/8 font-semibold tracking-tight outline-none ${page.id === "test" ? "print:hidden" : ""}`}
          >
            {page.title}
          </h2>
          {(page.id === "test" || page.id === "practice") && (
            <RecentlyDeletedButton deleted={deletedInLearn} onRestore={restoreAndShow} />
          )}
        </Bar>
        {lesson ? (
          <LessonPage key={lesson.id} lesson={lesson} />
        ) : page.id === "practice" ? (
          <Practice key={visit.count} query={query} />
        ) : page.id === "test" ? (
          <ExamPage key={visit.count} query={query} />
        ) : (
          <Reference />
        )}
      </Stack>
    </div>
  );
}
