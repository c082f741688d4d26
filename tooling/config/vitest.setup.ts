import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.DIFX_TEST_SEED ?? 20_200_409) });

// A site's DiFX settings must not reach the tests, and no test may reach a site's cluster.
for (const name of Object.keys(process.env)) {
  if (/^(DIFX_(?!TEST_)|SLURM_)/.test(name)) delete process.env[name];
}
process.env.DIFX_MESSAGE_GROUP = "127.0.0.1";
