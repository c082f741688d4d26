import type { Tuning } from "@difx/jobs/core";
import type { Settings } from "@difx/settings/core";
import { Button, Checkbox, NativeSelect, Stack, Text, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { Card } from "../../ui/layout.js";
import type { Editing } from "./editing.js";
import styles from "./experiment.module.css";
import { NumberField } from "./fields.js";
import { Findings } from "./findings.js";
import { edit } from "./session.js";
import { siteTuning, takeTemplate } from "./starting.js";
import { TextSource } from "./text-source.js";

const VALUES: Readonly<
  Record<keyof Tuning, { readonly name: string; readonly unit?: string; readonly whole?: boolean }>
> = {
  tInt: { name: "Integration time", unit: "s" },
  specRes: { name: "Spectral resolution", unit: "MHz" },
  FFTSpecRes: { name: "FFT resolution", unit: "MHz" },
  doPolar: { name: "Cross-hand products" },
  subintNS: { name: "Subintegration", unit: "ns", whole: true },
  strideLength: { name: "Stride length", unit: "channels", whole: true },
  xmacLength: { name: "XMAC length", unit: "channels", whole: true },
  numBufferedFFTs: { name: "Buffered FFTs", whole: true },
};

/** Giving a value ticks its box, since nobody types one in order to leave it out. */
function TuningRow({
  tuning,
  parameter,
}: {
  readonly tuning: Tuning;
  readonly parameter: keyof Tuning;
}): ReactNode {
  const { name, unit, whole } = VALUES[parameter];
  const { value, apply } = tuning[parameter];
  const set = (next: typeof value | undefined, isOn = true): void =>
    edit({ tuning: { [parameter]: { value: next ?? value, apply: isOn } } }, parameter);
  return (
    <>
      <Checkbox
        label={name}
        aria-label={`Apply ${name}`}
        checked={apply}
        onChange={({ target }) => set(value, target.checked)}
      />
      {typeof value === "boolean" ? (
        <NativeSelect
          aria-label={name}
          data={[
            { value: "true", label: "Yes" },
            { value: "false", label: "No" },
          ]}
          value={String(value)}
          onChange={({ target }) => set(target.value === "true")}
        />
      ) : (
        <NumberField aria-label={name} required whole={whole ?? false} value={value} onChange={set} />
      )}
      <Text size="xs" c="dimmed">
        {unit}
      </Text>
      <Text size="xs" c="dimmed" className="mono">
        {apply ? `${parameter} = ${value}` : `${parameter} is left out`}
      </Text>
    </>
  );
}

export function TuningStep({
  editing,
  settings,
}: {
  readonly editing: Editing;
  readonly settings: Settings;
}): ReactNode {
  const { draft, plan, findings } = editing;
  const file = draft.template?.file;
  const presets = (
    <Button variant="default" onClick={() => edit({ tuning: siteTuning(settings) }, "presets")}>
      Back to the presets
    </Button>
  );
  return (
    <div className={styles.form}>
      <Card title="Template">
        <Stack gap="xs">
          <TextSource
            key={file}
            what="template"
            initial={file ?? ""}
            onLoad={(text) => takeTemplate(text, settings)}
          >
            {file && (
              <Button variant="default" onClick={() => takeTemplate(undefined, settings)}>
                Use none
              </Button>
            )}
          </TextSource>
          <Text size="xs" c="dimmed">
            A template sets the tuning, stations and scans afresh. What has no control here is carried over.
          </Text>
          <Findings
            findings={findings.filter(
              (each) => (file && each.file === file) || each.code.startsWith("TEMPLATE"),
            )}
          />
        </Stack>
      </Card>
      <Card
        title="Tuning"
        beside={
          <Text size="xs" c="dimmed">
            A value that is not ticked is left to vex2difx.
          </Text>
        }
        actions={presets}
      >
        <div className={styles.tuning}>
          {(Object.keys(VALUES) as (keyof Tuning)[]).map((parameter) => (
            <TuningRow key={parameter} tuning={draft.tuning} parameter={parameter} />
          ))}
        </div>
      </Card>
      <Card title="Jobs">
        <div className={styles.fields}>
          <TextInput
            label="Base name of jobs"
            spellCheck={false}
            placeholder={plan?.jobSeries}
            value={draft.jobSeries ?? ""}
            onChange={({ target }) => edit({ jobSeries: target.value || undefined })}
          />
          <NumberField
            label="First number"
            required
            whole
            value={draft.startSeries}
            onChange={(startSeries = 1) => edit({ startSeries })}
          />
          <Checkbox
            mt={30}
            label="Combine scans in one job"
            checked={!draft.singleScan}
            onChange={({ target }) => edit({ singleScan: !target.checked })}
          />
        </div>
      </Card>
    </div>
  );
}
