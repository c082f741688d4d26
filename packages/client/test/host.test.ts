import { describeHost } from "../../host/test/host-suite.js";
import { throughOurServer } from "./support.js";

describeHost("a client of our server", throughOurServer());
