/**
 * What every allocation runs. It takes jobs one at a time through files, so that a node needs nothing but sh and the
 * shared directory, and so that nothing depends on the controller once the allocation has begun. `Mailbox` and
 * `TurnFiles` are the other side. A command is a file of arguments, one on a line, and is never read as shell text.
 */
export const WORKER: string = `# Runs the jobs that difx hands to one Slurm allocation.
folder=$1 idle=$2 turn=1 code=0 leaving=
# A submission that timed out may have been made twice.
mkdir "$folder/taken" 2>/dev/null || exit 0
trap 'rm -rf "$folder"' EXIT
trap 'leaving=1' TERM

# Listing a directory is what makes NFS show its new files.
nap() { sleep 0.1; : "$1"/*; ticks=$((ticks + 1)); }
wanted() { [ -z "$leaving" ] && [ -e "$folder/worker.sh" ]; }
publish() { file=$1; shift; printf '%s\\n' "$@" >"$file.new" && mv "$file.new" "$file"; }

correlate() {
  set --
  while IFS= read -r word; do set -- "$@" "$word"; done <"$run.command"
  (cd "$1" && shift && exec env "$@") </dev/null >"$run.stdout" 2>"$run.stderr" &
  pid=$! ticks=0 told=
  while kill -0 $pid 2>/dev/null; do
    if [ -n "$told" ]; then
      [ $((ticks - told)) -lt 100 ] || kill -KILL $pid
    elif [ -n "$leaving" ] || [ -e "$run.stop" ]; then
      told=$ticks
      [ -n "$leaving" ] || kill -TERM $pid
    fi
    [ $((ticks % 50)) -ne 0 ] || touch -c "$run.command"
    nap "\${run%/*}"
  done
  wait $pid
  code=$?
  publish "$run.exit" $code
}

while wanted; do
  ticks=0
  until [ -L "$folder/$turn" ]; do
    wanted || exit $code
    # Taking the next turn itself is how it leaves without stranding a job.
    if [ -e "$folder/release" ] || [ $ticks -ge "$idle" ]; then
      ln -s nobody "$folder/$turn" 2>/dev/null && exit $code
      [ -L "$folder/$turn" ] || exit $code
    else
      nap "$folder"
    fi
  done
  run=$(readlink "$folder/$turn")
  publish "$run.ready" "$SLURM_JOB_ID" "$SLURM_JOB_NODELIST" "$SLURM_TASKS_PER_NODE" "$SLURM_CPUS_PER_TASK" || exit 1
  ticks=0
  until [ -e "$run.command" ] || [ -e "$run.stop" ]; do
    wanted && [ $ticks -lt 3000 ] || exit 1
    nap "\${run%/*}"
  done
  if [ -e "$run.command" ]; then correlate; fi
  turn=$((turn + 1))
done
exit $code
`;

/** How often the worker looks at its files. */
export const TICKS_PER_SECOND = 10;
