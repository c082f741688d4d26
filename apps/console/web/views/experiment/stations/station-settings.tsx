import {
  editStation,
  type StationDraft,
  type StationView,
  type StreamDraft,
  stationOf,
} from "@difx/jobs/core";
import { Button, NativeSelect, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { Card } from "../../../ui/layout.js";
import type { Editing } from "../editing.js";
import styles from "../experiment.module.css";
import { NumberField } from "../fields.js";
import { act, currentSession, update } from "../session.js";
import { StreamEditor } from "./stream-editor.js";

const TONES = ["smart", "vex", "none", "all", "ends", "most"];
const AXES = ["x", "y", "z"] as const;

/** From now on the station's data are the operator's own choice, which no default replaces. */
function changeStreams(
  code: string,
  change: (streams: readonly StreamDraft[]) => readonly StreamDraft[],
  subject?: string,
): void {
  const automatic = currentSession().automatic.filter((each) => each.code !== code);
  act(
    (draft) => editStation(draft, code, { streams: change(stationOf(draft, code).streams) }),
    { automatic },
    subject,
  );
}

function removeStream(code: string, index: number): void {
  changeStreams(code, (streams) => streams.toSpliced(index, 1));
  // The later streams have other numbers now.
  const kept = Object.entries(currentSession().listings).filter(([key]) => !key.startsWith(`${code}:`));
  update({ listings: Object.fromEntries(kept) });
}

export function StationSettings(props: {
  readonly editing: Editing;
  readonly station: StationDraft;
  readonly shown: StationView;
}): ReactNode {
  const { editing, station, shown } = props;
  const { code, streams } = station;
  const set = (changes: Partial<StationDraft>): void =>
    act((draft) => editStation(draft, code, changes), {}, `${code} ${Object.keys(changes)}`);
  const position = station.position ?? shown.position;
  const numbered = streams.map((stream, index) => ({ stream, index }));
  return (
    <div className={styles.form}>
      {numbered.map(({ stream, index }) => (
        <Card
          key={`${index} of ${streams.length}`}
          title={streams.length > 1 ? `Data of ${code}, stream ${index + 1}` : `Data of ${code}`}
          actions={
            <>
              {streams.length > 1 && (
                <Button variant="default" onClick={() => removeStream(code, index)}>
                  Remove
                </Button>
              )}
              {index === streams.length - 1 && (
                <Button
                  variant="default"
                  onClick={() => changeStreams(code, (old) => [...old, { format: stream.format }])}
                >
                  Add a stream
                </Button>
              )}
            </>
          }
        >
          <StreamEditor
            editing={editing}
            station={shown}
            index={index}
            stream={stream}
            onChange={(changes, subject) =>
              changeStreams(
                code,
                (old) => old.map((each, at) => (at === index ? { ...each, ...changes } : each)),
                subject && `${code} ${index} ${subject}`,
              )
            }
          />
        </Card>
      ))}
      <Card
        title={`Settings of ${code}`}
        actions={
          station.position && (
            <Button variant="default" onClick={() => set({ position: undefined })}>
              Reset the position
            </Button>
          )
        }
      >
        <Stack gap="sm">
          <div className={styles.thirds}>
            <NumberField
              label="Phase-cal interval (MHz)"
              placeholder="The schedule's"
              value={station.phaseCalInt}
              onChange={(phaseCalInt) => set({ phaseCalInt })}
            />
            <NativeSelect
              label="Tone selection"
              data={[{ value: "", label: "Not set" }, ...TONES]}
              value={station.toneSelection ?? ""}
              onChange={({ target }) => set({ toneSelection: target.value || undefined })}
            />
            <NumberField
              label="Clock change (µs)"
              placeholder="0"
              value={station.deltaClock}
              onChange={(deltaClock) => set({ deltaClock })}
            />
            {AXES.map((axis) => (
              <NumberField
                key={axis}
                label={`${axis.toUpperCase()} (m)`}
                required
                value={position?.[axis]}
                onChange={(value) => set({ position: { x: 0, y: 0, z: 0, ...position, [axis]: value } })}
              />
            ))}
          </div>
        </Stack>
      </Card>
    </div>
  );
}
