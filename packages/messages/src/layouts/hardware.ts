import { excerpt, unencodable } from "../faults.js";
import type { DaughterBoard, Mark6Slot } from "../types/hardware.js";
import { readInteger, readText, writeInteger } from "../values.js";
import { type Field, type Layouts, nested, numbered, optional, record } from "./field.js";
import { attribute, integer, real, rows, scalar, text, word } from "./scalars.js";

/** In the order of the numbers that a Mark6 slot status sends. */
const UNIT_STATES = (
  "Opening Open Close GetDirectory GotDirectory Play Idle Error Busy Initializing Resetting Rebooting " +
  "PowerOff NoData NoMoreData PlayInvalid PlayStart Copy Condition CondError Test TestWrite TestRead " +
  "Booting Recording CopyTo"
).split(" ");

const numberedState = scalar(
  "state",
  (xml) => {
    const state = readText(xml);
    return (/^\d+$/.test(state) && UNIT_STATES[Number(state)]) || state;
  },
  (state) => {
    if (UNIT_STATES.includes(state)) return String(UNIT_STATES.indexOf(state));
    if (/^\d+$/.test(state)) return state;
    throw unencodable(`${excerpt(state)} is not a state of a Mark6 unit`);
  },
);

const input = optional(text("input"));

const playback = {
  state: text("state"),
  scanNumber: integer("scanNumber"),
  scanName: text("scanName"),
  position: integer("position"),
  playRate: real("playRate", 3),
  dataMjd: real("dataMJD", 7),
};

const SLOTS = [1, 2, 3, 4];

/** The slots are sent by column: four names, then four groups, and so on. */
const slotColumns = record({
  msn: numbered(SLOTS.map((slot) => text(`slot${slot}MSN`))),
  group: numbered(SLOTS.map((slot) => text(`slot${slot}Group`))),
  disks: numbered(SLOTS.map((slot) => integer(`slot${slot}Disks`))),
  missingDisks: numbered(SLOTS.map((slot) => integer(`slot${slot}MissingDisks`))),
});

const slots: Field<readonly Mark6Slot[]> = {
  ...slotColumns,
  read(found, repairs): Mark6Slot[] {
    const { msn, group, disks, missingDisks } = slotColumns.read(found, repairs);
    return msn.map((name, index) => ({
      msn: name,
      group: group[index] ?? "",
      disks: disks[index] ?? 0,
      missingDisks: missingDisks[index] ?? 0,
    }));
  },
  write: (list) =>
    slotColumns.write({
      msn: list.map((slot) => slot.msn),
      group: list.map((slot) => slot.group),
      disks: list.map((slot) => slot.disks),
      missingDisks: list.map((slot) => slot.missingDisks),
    }),
};

const daughterBoard = record<DaughterBoard>({
  pcbVersion: text("PCBVer"),
  pcbType: text("PCBType"),
  pcbSubType: text("PCBSubType"),
  fpgaConfig: text("FPGAConfig"),
  fpgaConfigVersion: text("FPGAConfigVer"),
  serialNumber: integer("SerialNum"),
  channels: integer("NumChannels"),
});

const smartValues = rows(
  "smart",
  (element) => {
    const id = readInteger(attribute(element, "id"));
    const value = readInteger(attribute(element, "value"));
    return id === undefined || value === undefined ? undefined : { id, value };
  },
  ({ id, value }) => ({ id: writeInteger(id), value: writeInteger(value) }),
);

/** The messages about nodes, recorders and their disks. */
export const HARDWARE_LAYOUTS: Layouts<
  | "load"
  | "mark5Status"
  | "mark5Version"
  | "mark6Status"
  | "mark6SlotStatus"
  | "mark6Activity"
  | "smart"
  | "driveStats"
  | "vsis"
> = {
  load: {
    type: "DifxLoadMessage",
    wrapper: "difxLoad",
    payload: record({
      cpuLoad: real("cpuLoad", 2),
      totalMemory: integer("totalMemory"),
      usedMemory: integer("usedMemory"),
      netRxRate: integer("netRXRate"),
      netTxRate: integer("netTXRate"),
      cores: integer("nCore"),
    }),
  },
  mark5Status: {
    type: "Mark5StatusMessage",
    wrapper: "mark5Status",
    payload: record({
      input,
      bankAVsn: text("bankAVSN"),
      bankBVsn: text("bankBVSN"),
      statusWord: word("statusWord"),
      activeBank: text("activeBank"),
      ...playback,
    }),
  },
  mark5Version: {
    // DiFX sends these as Mark5StatusMessage, and its own parser then reads them as an empty status.
    type: "Mark5VersionMessage",
    wrapper: "mark5Version",
    payload: record({
      apiVersion: text("ApiVer"),
      apiDate: text("ApiDate"),
      firmwareVersion: text("FirmVer"),
      firmwareDate: text("FirmDate"),
      monitorVersion: text("MonVer"),
      crossbarVersion: text("XbarVer"),
      ataVersion: text("AtaVer"),
      ultraAtaVersion: text("UAtaVer"),
      driverVersion: text("DriverVer"),
      boardType: text("BoardType"),
      serialNumber: integer("SerialNum"),
      daughterBoard: optional(nested("DaughterBoard", daughterBoard)),
    }),
  },
  mark6Status: {
    type: "Mark6StatusMessage",
    wrapper: "mark6Status",
    payload: record({ input, slots, ...playback }),
  },
  mark6SlotStatus: {
    type: "Mark6SlotStatusMessage",
    wrapper: "mark6SlotStatus",
    payload: record({
      input,
      slot: integer("slot"),
      msn: text("msn"),
      group: text("group"),
      disks: integer("numDisks"),
      missingDisks: integer("numMissingDisks"),
      state: numberedState,
      text: text("message"),
    }),
  },
  mark6Activity: {
    type: "Mark6ActivityMessage",
    wrapper: "mark6Activity",
    payload: record({ input, activeVsn: text("activeVSN"), statusWord: word("statusWord"), ...playback }),
  },
  smart: {
    type: "DifxSmartMessage",
    wrapper: "difxSmart",
    payload: record({ mjd: real("mjd", 7), vsn: text("vsn"), slot: integer("slot"), values: smartValues }),
  },
  driveStats: {
    type: "Mark5DriveStatsMessage",
    wrapper: "difxDriveStats",
    payload: record({
      serialNumber: text("serialNumber"),
      modelNumber: text("modelNumber"),
      sizeGb: integer("size"),
      vsn: text("moduleVSN"),
      slot: integer("moduleSlot"),
      startMjd: real("startMJD", 5),
      stopMjd: real("stopMJD", 5),
      statsType: text("type"),
      startByte: optional(integer("startByte")),
      bins: numbered(Array.from({ length: 8 }, (_, bin) => integer(`bin${bin}`))),
    }),
  },
  vsis: { type: "DifxVsis", payload: record({ text: text("vsis") }) },
};
