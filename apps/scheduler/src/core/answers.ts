export type * from "./answers/database.js";
export type * from "./answers/experiments.js";
export type * from "./answers/fringes.js";
export type * from "./answers/hardware.js";
export type * from "./answers/job-controls.js";
export type * from "./answers/queue.js";
export type * from "./answers/service.js";
