import { parentPort, workerData } from "node:worker_threads";
import { serveSearch } from "../fringes/worker.js";

if (parentPort) await serveSearch(parentPort, workerData);
