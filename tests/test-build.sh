#!/bin/bash
# The Makefile's promises, tried on a copy of the sources.
. tests/support.sh

copy() { cp -r "$root"/{Makefile,dlf.nw,paper,tests} .; }

test_a_parallel_build_is_complete_and_a_second_does_nothing() {
  copy
  make -j4 figures
  [ "$(find figures -name 'fig??.p[dn][fg]' -size +3k | wc -l)" = 40 ]
  make -q figures
  cp figures/fig07.png first.png
  make figures/fig07.png SEED=2
  if cmp -s first.png figures/fig07.png; then false; fi
  make figures/fig07.png
  cmp first.png figures/fig07.png

  # A step that fails leaves the old figure whole, and nothing beside it.
  sed -i 's/^unset multiplot$/no such command/' dlf.nw
  fails 2 'invalid command' make figures/fig07.png
  cmp first.png figures/fig07.png
  [ -z "$(find figures data -name '*.tmp')" ]
}

test_a_compiler_error_points_at_the_literate_source() {
  copy
  line=$(grep -n '^d->variance += ' dlf.nw | cut -d: -f1)
  sed -i "${line}s/dt/undeclared/" dlf.nw
  fails 2 "^dlf.nw:$line:" make build/obj/pool.o
}

test_a_bad_seed_is_refused() {
  copy
  for seed in abc -1 1.5 '' '1 2' 1000000000 '1;touch x'; do
    fails 2 'SEED must be a whole number' make figures SEED="$seed"
  done
  [ ! -e build ]
}

test_a_missing_tool_is_named_once_with_its_package() {
  copy
  mkdir path
  for tool in make sh sed sort cat mkdir touch cc; do ln -s "$(command -v $tool)" path; done
  fails 2 'package: noweb' env PATH="$PWD/path" make -j4 figures
  [ "$(grep -c Missing stderr)" = 1 ]
}

run_tests
