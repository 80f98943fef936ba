import { Link } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { Level } from "../../core/exercises/question.ts";
import { drawQuestion, LATEST_EDITION, TOPICS, type Edition } from "../../core/exercises/topics.ts";
import { excerpt } from "../../core/wording.ts";
import { fullPageLink, writeFragment } from "../../store/address-bar.ts";
import { UNANSWERED, type PracticePlace } from "../../store/learn/practice-place-format.ts";
import { usePracticePlace } from "../../store/learn/practice-place.ts";
import { useProgress } from "../../store/learn/progress.ts";
import { restart, restoreInLearn } from "../../store/learn/restarts.ts";
import { Button, TextLink } from "../../ui/button.tsx";
import { Segmented, Select } from "../../ui/fields.tsx";
import { Bar, Hint, Stack } from "../../ui/layout.tsx";
import { offerRestore } from "../../ui/recently-deleted.tsx";
import { copyText } from "../../ui/transfer.ts";
import { anySeed } from "./any-seed.ts";
import { QuestionCard } from "./question-card.tsx";
import { LEVELS } from "./question-parts.tsx";
import { Scoreboard } from "./scoreboard.tsx";

const TOPIC_CHOICES = [["", "All topics"], ...TOPICS.map(({ id, title }) => [id, title] as const)] as const;

/** As in the link. With a seed, everyone gets the same questions. */
type Settings = Readonly<Record<"seed" | "edition" | "level" | "topic", string>>;

function fragmentOf({ seed, edition, level, topic }: Settings): string {
  const query = String(
    new URLSearchParams(
      Object.entries({
        seed,
        edition: seed && edition !== "1" ? edition : "",
        level: level === "1" ? "" : level,
        topic,
      }).filter(([, value]) => value !== ""),
    ),
  );
  return `learn/practice${query && `?${query}`}`;
}

function Round({ settings }: { readonly settings: Settings }): ReactNode {
  const level = Number(settings.level) as Level;
  const edition = Number(settings.edition) as Edition;
  const topicCalled = (id: string) => TOPICS.find((topic) => topic.id === id);

  function placeAt(index: number, right: number): PracticePlace {
    const seed = settings.seed || anySeed();
    const scores = settings.seed ? undefined : useProgress.getState().progress.scores;
    const { topic } = drawQuestion({
      seed,
      index,
      level,
      edition,
      topic: topicCalled(settings.topic),
      scores,
    });
    return { ...UNANSWERED, seed, topic: topic.id, index, right };
  }

  const {
    key,
    value: place,
    update,
  } = usePracticePlace(fragmentOf(settings), settings.seed !== "", () => placeAt(0, 0));
  const { seed, index, right } = place;
  const question = drawQuestion({ seed, index, level, edition, topic: topicCalled(place.topic) });

  function restartSet(): void {
    const where = { label: `Practice set ${excerpt(settings.seed)}`, key, link: fragmentOf(settings) };
    const earlier = restart(where, () => update(() => placeAt(0, 0)));
    offerRestore("The set was restarted.", earlier, restoreInLearn);
  }

  /** Another tab may have answered this question, or moved on. */
  function ifStillHere(next: PracticePlace): void {
    update((latest) => (latest.index === index && latest.stage === place.stage ? next : latest));
  }

  return (
    <>
      <QuestionCard
        key={index}
        question={question}
        place={place}
        onChange={(part) => ifStillHere({ ...place, ...part })}
        onNext={(wasRight) => ifStillHere(placeAt(index + 1, right + Number(wasRight)))}
      />
      <Bar className="min-h-7">
        <Hint className="grow basis-64">
          {index > 0 && `${right} of ${index} right so far. `}
          {settings.seed ? (
            <>
              This is set {excerpt(settings.seed)}: its link gives everyone the same questions.{" "}
              <TextLink href="#learn/practice">Leave the set</TextLink>
            </>
          ) : (
            settings.topic === "" && "Topics that you miss come up more often."
          )}
        </Hint>
        {settings.seed && index > 0 && (
          <Button small look="quiet" onClick={restartSet}>
            Restart the set
          </Button>
        )}
      </Bar>
    </>
  );
}

export function Practice({ query }: { readonly query: string }): ReactNode {
  const [settings, setSettings] = useState((): Settings => {
    const given = new URLSearchParams(query);
    const known = (name: string, choices: readonly (readonly [string, string])[]) =>
      choices.find(([value]) => value === given.get(name))?.[0];
    return {
      seed: given.get("seed") ?? "",
      edition: given.get("seed") && given.get("edition") !== "2" ? "1" : String(LATEST_EDITION),
      level: known("level", LEVELS) ?? "1",
      topic: known("topic", TOPIC_CHOICES) ?? "",
    };
  });
  function change(part: Partial<Settings>): void {
    setSettings({ ...settings, ...part });
    writeFragment("learn", fragmentOf({ ...settings, ...part }));
  }
  function shareSet(): void {
    change({ seed: settings.seed || anySeed() });
    void copyText(fullPageLink(), "Link copied. Everyone who opens it gets these same questions.");
  }
  return (
    <Stack>
      <Bar>
        <Segmented<string>
          label="Level"
          value={settings.level}
          choices={LEVELS}
          onValue={(level) => change({ level })}
        />
        <Select<string>
          aria-label="Topic"
          value={settings.topic}
          choices={TOPIC_CHOICES}
          onValue={(topic) => change({ topic })}
        />
        <Button look="quiet" icon={Link} className="sm:ml-auto" onClick={shareSet}>
          Copy class link
        </Button>
      </Bar>
      <Round key={fragmentOf(settings)} settings={settings} />
      <Scoreboard />
    </Stack>
  );
}
