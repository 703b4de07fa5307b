#!/bin/bash
# field.sh TASK CANDIDATE FOLDER SCRATCH: rows of field.csv for one task, flume
# or highway.  A candidate is `baselines`, or a scheme or `phase` followed by
# any of +diagonal (no correlation) and +steady (no speed noise).
set -euo pipefail
task=$1 candidate=$2 fitted=$4/$1-$2.ini
case=data/cases/$task.ini
if [ "$task" = flume ]; then
  data=$3/flume-a.txt from=0 unit=1000 withheld=(--use 'G5_M,G7_M,G8_M') kept=G4_M hidden=G6_M
else
  data=$3/highway.csv from=100 unit=1 withheld=(--omit '186,384,582') kept='186,582' hidden=384
fi

# score STATIONS...: RMSE, spread and coverage of the estimate on standard input.
score() {
  dlf score /dev/stdin "$data" --case "$case" --from $from "$@" |
    awk -F, -v unit="$unit" 'NR == 2 { printf "%.4f,%.4f,%.3f", unit * $2, unit * $4, $5 }'
}

value() { awk -v key="$1" '/^\[/ { section = $1 } section $1 == key { v = $3 } END { print v + 0 }' "$fitted"; }

# row METHOD NAME FLAGS...: the trial on the assimilated stations, by which a
# candidate is chosen (the smoother follows the KF); the withheld stations'
# scores; and the noises.
row() {
  local trial scores noises flags=("${@:3}")
  trial=$(dlf run "$fitted" "${flags[@]/--smooth/--method=kf}" --set observations.use=$kept | score --use $hidden)
  scores=$(dlf run "$fitted" "${@:3}" | score "${withheld[@]}")
  noises=$(awk "BEGIN { printf \"%.3g,%.3g,%.3g,%.3g,%.3g\", 
    $unit * $(value '[dynamics]forcing_noise'),
    $(value '[model]correlation_length'), $unit * $(value '[dynamics]inflow_noise'),
    $unit * sqrt($(value '[observations]variance')), $(value '[dynamics]speed_noise') }")
  echo "$task,$1,$2,$2,${trial%%,*},$scores,$noises"
}

hold=$(echo "$candidate" | sed 's/^[^+]*//; s/+diagonal/length,/; s/+steady/speed,/'),
case $candidate in
baselines)
  for kind in constant nearest between; do
    scores=$(baseline $kind "$case" "$data" | score "${withheld[@]}")
    echo "$task,$kind,plain,plain,0,$scores,0,0,0,0,0"
  done
  ;;
phase*)
  dlf fit "$case" --observations "$data" --method phase --hold "$hold" -o "$fitted"
  row phase "$candidate"
  ;;
*)
  dlf fit "$case" --observations "$data" --set "model.scheme=${candidate%%+*}" --hold "$hold" -o "$fitted"
  row kf "$candidate" --method kf
  row smoother "$candidate" --smooth
  row dlf "$candidate" --method dlf --set dynamics.forcing_noise=0
  row dlf "$candidate+ageing" --method dlf
  ;;
esac
