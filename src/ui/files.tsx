import { FolderOpen, Paperclip, X } from "lucide-react";
import { useRef, useState, type ComponentProps, type ReactNode } from "react";
import { formatCount } from "../core/wording.ts";
import { Button } from "./button.tsx";
import { chosenFolder, droppedFiles, type FolderFilter } from "./folders.ts";
import { showToast } from "./toasts.tsx";

interface Props {
  readonly onFiles: (files: File[]) => void;
}

/** An area that takes dropped files and, given `folders`, what is wanted of dropped folders. */
export function DropArea({
  onFiles,
  folders,
  className = "",
  ...rest
}: Props & { readonly folders?: FolderFilter } & ComponentProps<"div">): ReactNode {
  const [isOver, setOver] = useState(false);
  return (
    <div
      className={`${isOver ? "rounded-md outline-2 outline-offset-4 outline-network outline-dashed" : ""} ${className}`}
      onDragOver={(event) => {
        if (event.defaultPrevented || !event.dataTransfer.types.includes("Files")) return;
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        setOver(false);
        // An area inside this one may have taken the files already.
        if (event.defaultPrevented || event.dataTransfer.files.length === 0) return;
        event.preventDefault();
        if (!folders) return onFiles([...event.dataTransfer.files]);
        droppedFiles(event.dataTransfer, folders).then(onFiles, () =>
          showToast({ message: "The folder could not be read.", isError: true }),
        );
      }}
      {...rest}
    />
  );
}

export function FileButton({
  onFiles,
  multiple,
  ...rest
}: Props & { readonly multiple?: boolean } & ComponentProps<typeof Button>): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={Paperclip} onClick={() => input.current?.click()} {...rest} />
      <input
        ref={input}
        type="file"
        hidden
        multiple={multiple}
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          target.value = "";
        }}
      />
    </>
  );
}

export function FolderButton({
  onFiles,
  folders,
  ...rest
}: Props & { readonly folders: FolderFilter } & ComponentProps<typeof Button>): ReactNode {
  // The input is made on demand, so that a dialog has one file input.
  function choose(): void {
    const input = Object.assign(document.createElement("input"), { type: "file", webkitdirectory: true });
    input.addEventListener("change", () => onFiles(chosenFolder([...(input.files ?? [])], folders)));
    input.click();
  }
  return <Button icon={FolderOpen} onClick={choose} {...rest} />;
}

/** A file that stands in for its content. */
export function FileChip({
  name,
  size,
  onRemove,
}: {
  readonly name: string;
  /** In bytes, or in words. */
  readonly size?: number | string;
  readonly onRemove: () => void;
}): ReactNode {
  return (
    <div className="flex min-w-0 items-center gap-2 rounded-md border border-edge bg-surface py-0.5 pr-0.5 pl-2">
      <Paperclip size={14} className="shrink-0 text-muted" />
      <span className="truncate font-medium">{name}</span>
      <span className="shrink-0 grow text-muted">
        {typeof size === "number" ? `${formatCount(Math.ceil(size / 1000))} kB` : size}
      </span>
      <Button small look="quiet" icon={X} aria-label={`Remove ${name}`} onClick={onRemove} />
    </div>
  );
}

/** Text longer than this is held as a file, since a text box would crawl. */
export const LONGEST_IN_A_BOX = 32_000;

/** For a text box's `onPaste`: a paste too long for the box goes to `onFiles` instead. */
export function divertLongPaste(onFiles: Props["onFiles"]): ComponentProps<"textarea">["onPaste"] {
  return (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (text.length <= LONGEST_IN_A_BOX) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = event.currentTarget;
    onFiles([new File([value.slice(0, selectionStart), text, value.slice(selectionEnd)], "Pasted text")]);
  };
}
