#!/bin/sh
# One shard of a count for each task of a job array. The array must run from 1 to the number of shards:
#
#   sbatch --array=1-20 --cpus-per-task=4 scripts/slurm-count.sh FILE FOLDER --size 8 --up-to-isomorphism
#
# Further arguments go to `finitude enumerate`. Set FINITUDE if the command is not on PATH. Submitting
# again resumes; to rerun only some tasks, set SHARDS to the original number. When all are complete,
#
#   scripts/slurm-count.sh --total FOLDER
#
# adds them up.
#SBATCH --job-name=finitude-count
set -eu
if [ "$1" = --total ]; then
  exec awk '
    FNR == 1 { shards = FILENAME; sub(/.*-of-/, "", shards); shards += 0 }
    /^% models: [0-9]+$/ { done++; total += $3 }
    END {
      printf "%% models: %.0f%s\n", total, done == shards ? "" : " (incomplete)"
      exit done != shards
    }' "$2"/shard-*.out
fi
file=$1 folder=$2
shift 2
shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
stem=$folder/shard-$SLURM_ARRAY_TASK_ID-of-$shards
mkdir -p "$folder"
exec "${FINITUDE:-finitude}" enumerate --count --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --cores "${SLURM_CPUS_PER_TASK:-1}" --checkpoint "$stem.checkpoint" "$@" "$file" >"$stem.out"
