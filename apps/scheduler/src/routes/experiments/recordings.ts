import { formatFileList } from "@difx/job-files";
import { fillStations, findStationRecordings, setAside, timeRecordings } from "@difx/jobs";
import { DifxError } from "@difx/text";
import { dirname } from "pathe";
import { z } from "zod";
import type { FileListAnswer, StationsAnswer } from "../../core/answers.js";
import { type Api, answer, hostPath, LARGE_BODY_BYTES, oneLine } from "../../http/api.js";
import { streamWork } from "../../http/streams.js";
import type { Service } from "../../service/service.js";
import { findingsSchema, MOST_FILES, stationsSchema, tags } from "./schemas.js";

const wanted = z.strictObject({
  name: z.string().max(255).describe("The experiment's, for $EXP"),
  stations: stationsSchema,
  recordings: hostPath.describe("A place for all stations, which overrules the antenna defaults").optional(),
});

async function findData(
  { host, settings }: Service,
  { name, stations, recordings }: z.infer<typeof wanted>,
): Promise<StationsAnswer> {
  const filled = await fillStations(host, { name, stations }, settings.now.experiment.antennaDefaults);
  if (recordings === undefined) return filled;
  let { findings } = filled;
  for (const [index, station] of filled.stations.entries()) {
    const {
      code,
      streams: [first, ...others],
    } = station;
    const files = await findStationRecordings(host, recordings, name, code);
    findings = findings.filter((each) => each.station !== code);
    const source = { kind: "files", files, generateList: true } as const;
    const message = `${recordings} holds no recording of ${code}`;
    if (files.length > 0) filled.stations[index] = { ...station, streams: [{ ...first, source }, ...others] };
    else findings.push({ severity: "warning", code: "NO_RECORDINGS", message, station: code });
  }
  return { stations: filled.stations, findings };
}

export function addRecordingRoutes(api: Api, service: Service): void {
  const { host } = service;
  api.post(
    "/experiments/stations",
    {
      bodyLimit: LARGE_BODY_BYTES,
      config: { reads: true },
      schema: {
        tags,
        summary: "Stations with the data that the antenna defaults, or one place for all, give them",
        body: wanted,
        response: answer<StationsAnswer>({ stations: stationsSchema, findings: findingsSchema }),
      },
    },
    ({ body }) => findData(service, body),
  );

  api.post(
    "/experiments/file-list",
    {
      bodyLimit: LARGE_BODY_BYTES,
      config: { audited: (body) => ({ path: (body as { path?: unknown } | undefined)?.path }) },
      schema: {
        tags,
        summary: "Find the times of recordings and write their file list; answers with events",
        body: z.strictObject({
          path: hostPath,
          files: z.array(hostPath).min(1).max(MOST_FILES),
          format: oneLine.regex(/^[A-Za-z][\w/:-]*$/, "must be a format, such as VDIF or Mark5B"),
          referenceMjd: z.number().min(0).max(1e6).optional(),
          replace: z.boolean().describe("Rename aside a list that is there").default(false),
        }),
      },
    },
    ({ body: { path, files, format, referenceMjd, replace } }, reply) =>
      streamWork(reply, service, async (onEvent, signal): Promise<FileListAnswer> => {
        const there = await host.stat(path);
        if (there && (there.kind !== "file" || files.includes(path)))
          throw new DifxError(
            "BAD_NAME",
            `${path} is a recording or a directory; give the list a name of its own`,
          );
        if (there && !replace) throw new DifxError("ALREADY_EXISTS", `${path} exists`);
        await host.mkdir(dirname(path));
        const { entries, problems } = await timeRecordings(
          host,
          { path, files, format, referenceMjd },
          { onEvent, signal },
        );
        await setAside(host, [path]);
        await host.writeFile(path, formatFileList(entries));
        return { path, listed: entries.length, problems };
      }),
  );
}
