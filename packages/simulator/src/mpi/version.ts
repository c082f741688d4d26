const VERSIONS = { 4: "4.1.4", 5: "5.0.0" };

export const versionText = (openMpi: 4 | 5 = 4): string =>
  `mpirun (Open MPI) ${VERSIONS[openMpi]}\n\nSimulated by @difx/simulator.`;

/** The start of the mpirun launcher. Every host asks this first, and it is not worth starting Node for. */
export const VERSION_SCRIPT: string = `case "$#:$1:$DIFX_SIMULATE_OPEN_MPI" in
  1:--version: | 1:--version:4) echo '${versionText(4)}' && exit ;;
  1:--version:5) echo '${versionText(5)}' && exit ;;
esac`;
