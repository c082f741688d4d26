export { corpusFiles, dataPath, expectedFor, hasTestData, readData, recordedDatagrams } from "./data.js";
export { fillDisk, freeUdpPort, onPath, smallDisk, tempDir, until } from "./machine.js";
export { afterTest, allowOverlap } from "./overlap.js";
export { processesIn, type TestProcess } from "./processes.js";
export { copyRecordedPass, vdifNoise } from "./recorded-pass.js";
export { savedForms } from "./saved-forms.js";
