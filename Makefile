# The Dynamic Likelihood Filter: tangle, compile, compute, plot and weave.
# `make help` lists the targets.  Needs GNU Make 4.3.
MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.SECONDARY:
.DEFAULT_GOAL := all
.PHONY: all figures setup clean burn help FORCE

# Use every core unless told otherwise, or unless cleaning must come first.
ifneq ($(filter clean burn accept format,$(MAKECMDGOALS)),)
.NOTPARALLEL:
else ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif

VERSION := 1.0.0
SEED := 1
B := build

# The seed is checked by make itself, so that a bad one never reaches a shell.
without = $(if $2,$(call without,$(subst $(firstword $2),,$1),$(wordlist 2,99,$2)),$1)
DIGITS := 0 1 2 3 4 5 6 7 8 9
spaced = $(if $2,$(call spaced,$(subst $(firstword $2),x ,$1),$(wordlist 2,99,$2)),$1)
ifneq ($(words $(value SEED))$(call without,$(value SEED),$(DIGITS))$(word 10,$(call spaced,$(value SEED),$(DIGITS))),1)
$(error SEED must be a whole number from 0 to 999999999, not '$(value SEED)')
endif

CFLAGS ?= -O2 -g
STANDARD := -std=c11 -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700 -DVERSION='"$(VERSION)"' -I$B/gen
WARNINGS := -Wall -Wextra -Wconversion -Wpedantic
COMPILE = $(CC) $(STANDARD) $(WARNINGS) -ffp-contract=off -fno-math-errno -fno-trapping-math \
  $(OPENMP) -fPIC -fno-semantic-interposition -MMD -MP -I$B/src $(CPPFLAGS) $(CFLAGS)
OPENMP := -fopenmp-simd
# Left alone, GSL binds its own slow BLAS even when OpenBLAS is named.
OPENBLAS := -Wl,--push-state,--no-as-needed -lopenblas -Wl,--pop-state
BLAS = $(if $(filter /%,$(shell $(CC) -print-file-name=libopenblas.so)),$(OPENBLAS),-lgslcblas)
GSL = -lgsl $(BLAS) -lm
export OPENBLAS_NUM_THREADS := 1
export LC_ALL := C.UTF-8

# A recipe writes $@.tmp and then says $(DONE), so no target is ever half made.
DONE = mv -f $@.tmp $@

all: figures report ## the figures and the PDF (the default)

# ---- Tools ------------------------------------------------------------------

setup: ## install the Debian packages that are missing
	@sh paper/tools/need.sh --install

# Checks run one after another, so a bare machine gets a single message.
AFTER_SETUP := $(filter setup,$(MAKECMDGOALS))
$B/have/%: | $(AFTER_SETUP)
	@CC='$(CC)' sh paper/tools/need.sh $*
	@mkdir -p $(@D) && touch $@
$(addprefix $B/have/,plot report tool test lint python): | $B/have/core

# ---- Tangling and compiling -------------------------------------------------

CHAPTERS := $(wildcard paper/*.nw)
roots = $(if $1,$(shell sed -n 's/^<<\([a-z0-9-]*\.[a-z0-9]*\)>>=$$/\1/p' $1 | sort -u))
objects = $(patsubst %,$B/obj/%.o,$1)

# $B/src points the compiler at the .nw lines; $B/plain is for lint and reading.
define tangle
$(addprefix $B/src/,$2): $B/src/%: $1 | $B/have/core
	@mkdir -p $$(@D)
	@notangle $$(if $$(filter %.c %.h,$$@),-L) -R$$* $$< >$$@.tmp && $$(DONE)
$(addprefix $B/plain/,$2): $B/plain/%: $1 | $B/have/core
	@mkdir -p $$(@D)
	@notangle -R$$* $$< >$$@.tmp && $$(DONE)
$(call objects,$(basename $(filter %.c,$2))): | $(addprefix $B/src/,$(filter %.h,$3))
endef
PAPER_ROOTS := $(call roots,dlf.nw)
ROOTS := $(PAPER_ROOTS) $(call roots,$(CHAPTERS))
$(eval $(call tangle,dlf.nw,$(PAPER_ROOTS),$(PAPER_ROOTS)))
$(foreach nw,$(CHAPTERS),$(eval $(call tangle,$(nw),$(call roots,$(nw)),$(ROOTS))))

$B/obj/%.o: $B/src/%.c
	@mkdir -p $(@D)
	@echo "  CC      $*.c"
	@$(COMPILE) -MT $@ -MF $(@:.o=.d) -c $< -o $@.tmp && $(DONE)
-include $(wildcard $B/obj/*.d $B/tests/*.d)

FILTER := model cholesky dense pool filter
PAPER := $(FILTER) wave density formal eleven problem truth experiment

define link
@mkdir -p $(@D)
@echo "  LINK    $@"
@$(CC) $(CFLAGS) $(LDFLAGS) $(filter %.o %.a,$^) $1 $(GSL) -o $@.tmp && $(DONE)
endef

$B/bin/tables: $(call objects,tables $(filter-out density formal,$(PAPER)))
	$(call link)
$B/bin/tiny: $(call objects,tiny $(FILTER))
	$(call link)

# ---- The paper's figures ----------------------------------------------------

NUMBERS := 01 02 03 04 05 06 07 08 09 10
FIGURES := $(foreach d,figures figures/amplitude,$(foreach n,$(NUMBERS),$d/fig$n.pdf $d/fig$n.png))
TABLES := $(addprefix data/results/,rank.csv run.csv \
  $(foreach r,printed amplitude,$(foreach k,1 2 3 4 5,$r/field$k.csv $r/series$k.csv)))

figures: $(FIGURES) $(TABLES) ## the ten figures in both readings; SEED=n draws another Truth

ifneq ($(file <$B/seed),$(SEED))
$B/seed: FORCE
endif
$B/seed:
	@mkdir -p $(@D) && echo $(SEED) >$@

$(TABLES): data/results/%.csv: $B/bin/tables $B/seed
	@mkdir -p $(@D)
	@$< $(SEED) $* >$@.tmp && $(DONE) || { rm -f $@.tmp; exit 1; }

# $(call plot,FOLDER OF TABLES) runs the first prerequisite through gnuplot.
define plot
@mkdir -p $(@D)
@echo "  PLOT    $@"
@gnuplot -d -e "set loadpath '$B/src'; out='$@.tmp'; format='$(subst .,,$(suffix $@))'; tables='$1'" $< \
  && $(DONE) || { rm -f $@.tmp; exit 1; }
endef

USES01 := ../rank
USES02 := field1
USES03 := field2
USES04 := series2
USES05 := field3
USES06 := field4
USES07 := field5
USES08 := field5
USES09 := series3 series4 series5
USES10 := $(USES09)
define figure
$1/fig$3.pdf $1/fig$3.png: $B/src/fig$3.gp $B/src/style.gp \
  $(subst $2/../,,$(USES$3:%=data/results/$2/%.csv)) | $B/have/plot
	$$(call plot,data/results/$2)
endef
$(foreach n,$(NUMBERS),$(eval $(call figure,figures,printed,$n)) \
  $(eval $(call figure,figures/amplitude,amplitude,$n)))

include paper/package.mk paper/studies.mk paper/report.mk tests/tests.mk

# ---- Housekeeping -----------------------------------------------------------

clean: ## remove the intermediates
	rm -rf build

burn: clean ## remove the results too: tables, figures and PDF
	rm -rf data/results figures/amplitude figures/fig* paper/dlf.pdf

help: ## list the targets
	@sed -n 's/^\([a-z]*\):.*## /\1\t/p' $(filter-out %.d,$(MAKEFILE_LIST)) | expand -t 12
