#!/usr/bin/env bash
# Adds fcuc itself to the active conda environment. Snakemake runs this once it has made the environment, and
# the Snakefile sets FCUC_SOURCE. By hand, run it in a checkout's top folder.
set -euo pipefail
source=${FCUC_SOURCE:-$PWD}

if [ -f "$source/pyproject.toml" ]; then
  python -m pip install --no-deps --editable "$source"
elif [ -d "$source/../fcuc" ] && [ -f "$source/Snakefile" ]; then
  # fcuc came as a wheel, and its package lies beside the workflow's folder.
  ln -sfn "$source/../fcuc" "$(python -c 'import sysconfig; print(sysconfig.get_path("purelib"))')/fcuc"
else
  echo "$source is not a checkout of fcuc. Run this in the folder that holds pyproject.toml." >&2
  exit 2
fi
