import type { ComponentProps, ReactNode } from "react";
import { groupBy } from "../../../core/arrays.ts";
import { plural } from "../../../core/wording.ts";
import { TERRAFORM_FOLDER, topFolderOf } from "../../../store/planner/import-sources.ts";
import { TextArea } from "../../../ui/fields.tsx";
import { divertLongPaste, DropArea, FileButton, FileChip, FolderButton } from "../../../ui/files.tsx";
import { Bar, Stack } from "../../../ui/layout.tsx";

interface Props extends Pick<ComponentProps<"textarea">, "aria-label" | "placeholder" | "rows" | "children"> {
  readonly text: string;
  readonly files: readonly File[];
  readonly onChange: (text: string, files: readonly File[]) => void;
  readonly "data-autofocus"?: boolean;
}

/** Takes pasted text, files and folders. `children` follow its buttons. */
export function SourceFields({ text, files, onChange, children, ...area }: Props): ReactNode {
  /** A folder that is given again takes the place of what it had before. */
  function add(added: readonly File[], nextText = text): void {
    const folders = new Set(added.map(topFolderOf).filter(Boolean));
    onChange(nextText, [...files.filter((file) => !folders.has(topFolderOf(file))), ...added]);
  }
  return (
    <DropArea folders={TERRAFORM_FOLDER} onFiles={add}>
      <Stack className="gap-y-2">
        <TextArea
          {...area}
          wrap={text ? "off" : "soft"}
          value={text}
          onValue={(next) => onChange(next, files)}
          onPaste={divertLongPaste((pasted) => add(pasted, ""))}
        />
        {Array.from(
          groupBy(files, (file) => topFolderOf(file) || file),
          ([owner, own], index) => (
            <FileChip
              key={index}
              name={typeof owner === "string" ? `${owner}/` : owner.name}
              size={typeof owner === "string" ? plural(own.length - 1, "file") : owner.size}
              onRemove={() =>
                onChange(
                  text,
                  files.filter((file) => (topFolderOf(file) || file) !== owner),
                )
              }
            />
          ),
        )}
        <Bar>
          <FileButton multiple onFiles={add}>
            Choose files
          </FileButton>
          <FolderButton folders={TERRAFORM_FOLDER} onFiles={add}>
            Choose a Terraform folder
          </FolderButton>
          {children}
        </Bar>
      </Stack>
    </DropArea>
  );
}
