import type { StationGap, TimeSpan } from "@difx/jobs/core";
import { useComputedColorScheme } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from "react";
import styles from "../experiment.module.css";
import { describeBar, markLane, moveMark, type Tool, toggleBar } from "./actions.js";
import { draw, heightOf } from "./draw.js";
import {
  AXIS_HEIGHT,
  barAt,
  daysPerPixel,
  LABELS_WIDTH,
  type Lane,
  type Mark,
  markAt,
  mjdAt,
  reframe,
} from "./geometry.js";
import { actionOfKey } from "./keys.js";

interface Props {
  readonly lanes: readonly Lane[];
  readonly gaps: readonly StationGap[];
  readonly window: TimeSpan;
  readonly whole: TimeSpan;
  readonly onWindow: (change: (old: TimeSpan) => TimeSpan) => void;
  readonly tool: Tool;
  /** The id of what explains the keys. */
  readonly describedBy: string;
}

/** `pointer` is where on the screen the details are shown, if it was the pointer that put the cursor here. */
interface Cursor {
  readonly lane: number;
  readonly bar: number;
  readonly pointer?: { readonly x: number; readonly y: number };
}

const [LOWEST_LANE, HIGHEST_LANE] = [16, 56];
/** A press that moves further than this, in pixels, is a drag. */
const SLOP = 4;
const TIP_WIDTH = 320;

export function Timeline({ lanes, gaps, window, whole, onWindow, tool, describedBy }: Props): ReactNode {
  const { ref: place, width, height } = useElementSize<HTMLDivElement>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const press = useRef<{ x: number; window: TimeSpan; mark: Mark | undefined; isDrag: boolean }>(null);
  const [cursor, setCursor] = useState<Cursor>();
  const [dragged, setDragged] = useState<StationGap>();
  const laneHeight = Math.max(
    LOWEST_LANE,
    Math.min(HIGHEST_LANE, Math.floor((height - AXIS_HEIGHT - 2) / lanes.length)),
  );
  const frame = { window, width, laneHeight };
  const bar = cursor && lanes[cursor.lane]?.bars[cursor.bar];
  useComputedColorScheme();

  useEffect(() => {
    const shown = gaps.map((gap) => (gap.index === dragged?.index ? dragged : gap));
    const scene = { ...frame, lanes, gaps: shown, current: bar && { lane: cursor.lane, bar } };
    // By the next frame a new theme's colours are in force.
    const request = requestAnimationFrame(() => canvas.current && width > 0 && draw(canvas.current, scene));
    return () => cancelAnimationFrame(request);
  });

  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32;
    const sideways = event.shiftKey
      ? event.deltaX || event.deltaY
      : Math.abs(event.deltaX) > Math.abs(event.deltaY)
        ? event.deltaX
        : 0;
    setCursor(undefined);
    onWindow((old) => {
      const now = { ...frame, window: old };
      const zoom = { factor: Math.exp((event.deltaY * unit) / 400), aboutMjd: mjdAt(now, event.offsetX) };
      return reframe(old, whole, sideways ? { byDays: sideways * unit * daysPerPixel(now) } : zoom);
    });
  });
  useEffect(() => {
    // React's own listener is passive, and could not keep the page from scrolling.
    const ended = new AbortController();
    canvas.current?.addEventListener("wheel", (event) => onWheel(event), {
      passive: false,
      signal: ended.signal,
    });
    return () => ended.abort();
  }, []);

  const locate = ({
    nativeEvent: { offsetX: x, offsetY },
  }: PointerEvent): { x: number; at: number; lane: Lane | undefined } => {
    const at = Math.floor((offsetY - AXIS_HEIGHT) / laneHeight);
    return { x, at, lane: x < LABELS_WIDTH ? undefined : lanes[at] };
  };
  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    const { x, lane } = locate(event);
    event.currentTarget.setPointerCapture(event.pointerId);
    press.current = { x, window, mark: lane && markAt(frame, lane, gaps, x), isDrag: false };
  };
  const onPointerMove = (event: PointerEvent<HTMLCanvasElement>): void => {
    const { x, at, lane } = locate(event);
    const held = press.current;
    if (held) held.isDrag ||= Math.abs(x - held.x) > SLOP;
    if (held?.isDrag) {
      setCursor(undefined);
      if (held.mark) setDragged({ ...held.mark.gap, [held.mark.end]: mjdAt(frame, x) });
      else onWindow(() => reframe(held.window, whole, { byDays: (held.x - x) * daysPerPixel(frame) }));
      return;
    }
    const under = lane ? barAt(frame, lane, x) : -1;
    const shape = tool !== "toggle" ? "crosshair" : under < 0 ? "grab" : "pointer";
    event.currentTarget.style.cursor = lane && markAt(frame, lane, gaps, x) ? "ew-resize" : shape;
    setCursor(
      under < 0 ? undefined : { lane: at, bar: under, pointer: { x: event.clientX, y: event.clientY } },
    );
  };
  const release = (): void => {
    press.current = null;
    setDragged(undefined);
  };
  const onPointerUp = (event: PointerEvent): void => {
    const { x, lane } = locate(event);
    const held = press.current;
    release();
    if (held?.isDrag && held.mark) moveMark(held.mark, mjdAt(frame, x));
    if (!held || held.isDrag || !lane) return;
    const clicked = lane.bars[barAt(frame, lane, x)];
    if (tool !== "toggle") markLane(lane, tool, mjdAt(frame, x));
    else if (clicked) toggleBar(clicked);
  };

  const goTo = (at: number, index: number): void => {
    const bars = lanes[at]?.bars ?? [];
    const next = Math.max(0, Math.min(bars.length - 1, index));
    const target = bars[next];
    if (!lanes[at]) return;
    setCursor({ lane: at, bar: next });
    canvas.current?.parentElement?.scrollTo({ top: AXIS_HEIGHT + at * laneHeight - height / 2 });
    if (target && (target.startMjd < window.startMjd || target.stopMjd > window.stopMjd))
      onWindow((old) =>
        reframe(old, whole, { byDays: (target.startMjd + target.stopMjd - old.startMjd - old.stopMjd) / 2 }),
      );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const zoom = (factor: number, aboutMjd: number): void =>
      onWindow((old) => reframe(old, whole, { factor, aboutMjd }));
    const action = actionOfKey(event.key, { lanes, window, cursor, goTo, zoom });
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };

  const pointer = cursor?.pointer;
  return (
    <div className={styles.timeline}>
      <div ref={place}>
        {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: it has keys of its own, which a screen reader must pass on */}
        <canvas
          ref={canvas}
          role="application"
          aria-label="Timeline of scans by station"
          aria-describedby={describedBy}
          tabIndex={0}
          style={{ width: "100%", height: heightOf({ lanes, laneHeight }) }}
          {...{ onPointerDown, onPointerMove, onPointerUp, onKeyDown }}
          onPointerCancel={release}
          onPointerLeave={() => pointer && setCursor(undefined)}
        />
      </div>
      <p role="status" aria-live={pointer ? "off" : "polite"}>
        {bar ? describeBar(bar) : "Point at a bar, or reach one with the arrow keys, for its details."}
      </p>
      {bar && pointer && (
        <div
          className={styles.tip}
          aria-hidden
          style={{
            maxWidth: TIP_WIDTH,
            left: Math.min(pointer.x + 12, innerWidth - TIP_WIDTH - 8),
            top: pointer.y + 18,
          }}
        >
          <b>{bar.scan.name}</b> {bar.scan.source}
        </div>
      )}
    </div>
  );
}
