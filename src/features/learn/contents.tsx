import { Check } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { goTo } from "../../store/address-bar.ts";
import { useProgress } from "../../store/learn/progress.ts";
import { Select } from "../../ui/fields.tsx";
import { CHAPTERS } from "./lessons.ts";

export const OTHER_PAGES = [
  { id: "practice", title: "Practice" },
  { id: "test", title: "Test" },
  { id: "reference", title: "Reference" },
] as const;

function PageLink({
  page,
  current,
  className,
  ...rest
}: Record<"page" | "current", string> & ComponentProps<"a">): ReactNode {
  return (
    <a
      href={`#learn/${page}`}
      aria-current={page === current ? "page" : undefined}
      className={`flex items-center gap-2 rounded-md px-2 -outline-offset-2 hover:text-ink aria-[current]:bg-wash aria-[current]:font-medium aria-[current]:text-ink ${className}`}
      {...rest}
    />
  );
}

export function Contents({ current }: { readonly current: string }): ReactNode {
  const done = useProgress((state) => state.progress.lessons);
  const isLesson = OTHER_PAGES.every(({ id }) => id !== current);
  return (
    <nav
      aria-label="Lessons"
      className="flex gap-1 self-start lg:sticky lg:top-4 lg:block lg:max-h-[calc(100dvh-2rem)] lg:overflow-y-auto print:hidden"
    >
      <Select
        aria-label="Lesson"
        className="w-0 grow truncate lg:hidden"
        value={isLesson ? current : ""}
        choices={isLesson ? [] : [["", "Lessons"]]}
        onValue={(id) => goTo(`learn/${id}`)}
      >
        {CHAPTERS.map((chapter) => (
          <optgroup key={chapter.title} label={chapter.title}>
            {chapter.lessons.map(({ id, title, number }) => (
              <option key={id} value={id}>
                {number}. {title}
                {done.includes(id) && " ✓"}
              </option>
            ))}
          </optgroup>
        ))}
      </Select>
      <div className="flex lg:border-b lg:pb-2">
        {OTHER_PAGES.map(({ id, title }) => (
          <PageLink key={id} page={id} current={current} className="h-8 grow justify-center font-medium">
            {title}
          </PageLink>
        ))}
      </div>
      {CHAPTERS.map((chapter) => (
        <div key={chapter.title} className="mt-2 max-lg:hidden">
          <p className="px-2 text-xs/6 font-semibold">{chapter.title}</p>
          <ul>
            {chapter.lessons.map(({ id, title, number }) => (
              <li key={id}>
                <PageLink page={id} current={current} className="min-h-6 text-muted">
                  <span className="w-4 shrink-0 text-right text-xs">{number}</span>
                  <span className="grow">{title}</span>
                  {done.includes(id) && (
                    <Check size={14} role="img" aria-label="Done" className="shrink-0 text-host" />
                  )}
                </PageLink>
              </li>
            ))}
          </ul>
        </div>
      ))}
    </nav>
  );
}
