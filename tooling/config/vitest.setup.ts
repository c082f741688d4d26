import { randomUUID } from "node:crypto";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.DIFX_TEST_SEED ?? 20_200_409) });

// A site's DiFX settings must not reach the tests, and no test may reach a site's cluster.
for (const name of Object.keys(process.env)) {
  if (/^(DIFX_(?!TEST_)|SLURM_)/.test(name)) delete process.env[name];
}
process.env.DIFX_MESSAGE_GROUP = "127.0.0.1";
delete process.env.MARK5_DIR_PATH;
// No test needs them, and every Node program that a test starts would load them first.
delete process.env.NODE_EXTRA_CA_CERTS;
// Nor must a developer's own settings file: this folder does not exist.
process.env.XDG_CONFIG_HOME = join(tmpdir(), `difx-test-${randomUUID()}`);
