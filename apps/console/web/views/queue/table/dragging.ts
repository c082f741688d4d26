import type { ListedJob } from "@difx/jobs/core";
import { type DragEvent, type HTMLAttributes, useRef, useState } from "react";
import { isMovable, moveJobs } from "../actions/moves.js";
import { jobsWithIds } from "../model/listing.js";
import { selection } from "../model/selection.js";

/** A selected job takes the others with it. */
export function withFellows(job: ListedJob): readonly ListedJob[] {
  return selection.get().has(job.id) ? jobsWithIds(selection.get()) : [job];
}

function sideOf({ currentTarget, clientY }: DragEvent): "before" | "after" {
  const { top, height } = currentTarget.getBoundingClientRect();
  return clientY < top + height / 2 ? "before" : "after";
}

/** Gives the properties that let a waiting job's row be dragged, and dropped on. */
export function useDragging(): (job: ListedJob) => HTMLAttributes<HTMLElement> {
  const dragged = useRef<readonly ListedJob[]>([]);
  const [over, setOver] = useState<{ id: number; side: string }>();
  const end = (): void => {
    dragged.current = [];
    setOver(undefined);
  };
  return (job) => {
    if (!isMovable(job)) return {};
    const { id } = job;
    return {
      draggable: true,
      "data-drop": over?.id === id ? over.side : undefined,
      onDragStart: ({ dataTransfer }) => {
        dragged.current = withFellows(job);
        dataTransfer.effectAllowed = "move";
        dataTransfer.setData("text/plain", job.input);
      },
      onDragOver: (event) => {
        if (dragged.current.length === 0) return;
        event.preventDefault();
        const side = sideOf(event);
        if (over?.id !== id || over.side !== side) setOver({ id, side });
      },
      onDrop: (event) => {
        event.preventDefault();
        void moveJobs(dragged.current, { id, side: sideOf(event) });
        end();
      },
      onDragEnd: end,
    };
  };
}
