import { useState, type ReactNode } from "react";
import { EXAM_TOPICS, type ExamOptions } from "../../core/exercises/exam.ts";
import type { Level } from "../../core/exercises/question.ts";
import type { Topic } from "../../core/exercises/topics.ts";
import { plural } from "../../core/wording.ts";
import { readQuestionCount } from "../../store/learn/exam-link.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Checkbox, Labelled, Segmented, TextField } from "../../ui/fields.tsx";
import { Bar, Hint } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { CHAPTERS } from "./lessons.ts";
import { LEVELS } from "./question-parts.tsx";

interface Props {
  readonly options: ExamOptions;
  readonly onChoose: (options: ExamOptions) => void;
  readonly onClose: () => void;
}

const topicsOf = ({ id }: { readonly id: string }) => EXAM_TOPICS.filter(({ lesson }) => lesson === id);

export function ExamOptionsDialog({ options, onChoose, onClose }: Props): ReactNode {
  const [countText, setCountText] = useState(String(options.count));
  const [level, setLevel] = useState(options.level);
  const [topics, setTopics] = useState(options.topics);
  const count = readQuestionCount(countText);

  function checkboxFor(own: readonly Topic[], label: ReactNode): ReactNode {
    return (
      <Checkbox
        checked={own.every((topic) => topics.includes(topic))}
        onValue={(isOn) =>
          setTopics(EXAM_TOPICS.filter((topic) => (own.includes(topic) ? isOn : topics.includes(topic))))
        }
      >
        {label}
      </Checkbox>
    );
  }

  return (
    <Dialog
      wide
      title="Customise the test"
      onClose={onClose}
      onSubmit={() => count.ok && onChoose({ count: count.value, topics, level })}
      actions={
        <>
          <Hint role="status" className="grow basis-32">
            {topics.length === 0 ? "All topics" : plural(topics.length, "topic")}
            {count.ok && count.value < topics.length && `, of which ${count.value} will be asked`}
          </Hint>
          {topics.length > 0 && (
            <Button look="quiet" onClick={() => setTopics([])}>
              Clear
            </Button>
          )}
          <Button type="submit" look="primary" disabled={!count.ok}>
            Create test
          </Button>
        </>
      }
    >
      <Bar className="items-end! gap-x-4">
        <Labelled label="Questions" className="w-20">
          <TextField inputMode="numeric" aria-invalid={!count.ok} value={countText} onValue={setCountText} />
        </Labelled>
        <Segmented<string>
          label="Level"
          value={String(level)}
          choices={LEVELS}
          onValue={(own) => setLevel(Number(own) as Level)}
        />
      </Bar>
      {!count.ok && countText !== "" && <Message kind="error">{count.error.message}</Message>}
      <Hint>To narrow the test, choose chapters, lessons or topics.</Hint>
      <div className="gap-x-6 sm:columns-2">
        {CHAPTERS.map(({ title, lessons }) => (
          <div
            key={title}
            role="group"
            aria-label={title}
            className="grid break-inside-avoid pb-2 pointer-fine:[&_label]:min-h-6"
          >
            {checkboxFor(lessons.flatMap(topicsOf), <b className="font-semibold">{title}</b>)}
            {lessons.map((lesson) => (
              <div key={lesson.id} className="grid pl-6">
                {checkboxFor(topicsOf(lesson), `${lesson.number}. ${lesson.title}`)}
                {topicsOf(lesson).length > 1 &&
                  topicsOf(lesson).map((topic) => (
                    <div key={topic.id} className="grid pl-6 text-muted">
                      {checkboxFor([topic], topic.title)}
                    </div>
                  ))}
              </div>
            ))}
          </div>
        ))}
      </div>
    </Dialog>
  );
}
