export { corpusFiles, dataPath, expectedFor, hasTestData, readData, recordedDatagrams } from "./data.js";
export { freeUdpPort, onPath, tempDir, until } from "./machine.js";
export { savedForms } from "./saved-forms.js";
