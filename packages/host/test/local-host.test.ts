import { openLocalHost } from "./helpers.js";
import { describeHost } from "./host-suite.js";

describeHost("the local host", openLocalHost);
