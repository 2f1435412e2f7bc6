#!/usr/bin/env bash
# Factors one part ($2) of the connected total maps on $1 states, and prints each that has several
# factorisations. It fails if a limit leaves any map undecided.
set -euo pipefail
export RAYON_NUM_THREADS=1 # each core has a job of its own
fsum generate "$1" --connected --part "$2" |
    fsum factor g --each g=- --count |
    awk '$NF > 1'
