#!/bin/sh
# One shard of a study for each task of a Slurm array. The array counts from 1 without gaps:
#
#   sbatch --array=1-8 --cpus-per-task=4 slurm-array.sh table-8.study
#   layby-cli study table-8.study --merge
#
# Set LAYBY_CLI if layby-cli is not on the nodes' PATH.
#SBATCH --job-name=layby-study
exec "${LAYBY_CLI:-layby-cli}" study "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --jobs "${SLURM_CPUS_PER_TASK:-1}"
