#!/bin/sh
# One shard of a batch for each task of a job array. The array must run from 1 to the number of shards:
#
#   sbatch --array=1-20 --cpus-per-task=4 scripts/slurm-array.sh LIST FOLDER -t 60
#
# Further arguments go to `finitude batch`. Set FINITUDE if the command is not on PATH. Submitting
# again resumes; to rerun only some tasks, set SHARDS to the original number.
#SBATCH --job-name=finitude
set -eu
list=$1 folder=$2
shift 2
shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
exec "${FINITUDE:-finitude}" batch --list "$list" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --jobs "${JOBS:-${SLURM_CPUS_PER_TASK:-1}}" --out "$folder/shard-$SLURM_ARRAY_TASK_ID.jsonl" "$@"
