# The measurements that the book reports.  Each target writes to data/results;
# the book is made from the committed copies in data/expected, which
# `make accept` replaces.
.PHONY: claims audit accept

MODULES += ensemble

jobs = $(foreach s,$1,$B/claims/$s-printed $B/claims/$s-amplitude)
REPLICATION := $(call jobs,main noises networks assumptions)
TRIALS := $(call jobs,wrong phase optimum designs)
JOBS := $(REPLICATION) $(TRIALS)
CLAIMS := scores pairs verdicts evidence tuning forecast networks noises assumptions optimum designs wrong

$B/bin/claims: $(call objects,claims jobs ensemble $(PAPER))
	$(call link)

$B/bin/trials: $(call objects,trials particles jobs ensemble $(PAPER) $(ESTIMATOR))
	$(call link,-fopenmp)

$(REPLICATION): $B/bin/claims
$(TRIALS): $B/bin/trials
$(JOBS): $B/claims/%:
	@mkdir -p $(@D)
	@echo "  STUDY   $*"
	@$^ $(subst -, ,$*) >$@.tmp && $(DONE)

$(CLAIMS:%=data/results/%.csv): data/results/%.csv: $(JOBS)
	@mkdir -p $(@D)
	@sed -n 's/^$*,//p' $^ | awk '!seen[$$0]++' >$@.tmp && $(DONE)

claims: $(CLAIMS:%=data/results/%.csv) ## the Monte Carlo replication, checked against the book
	@sh tests/claims.sh data/results $(CLAIMS)

audit: | $B/have/core $B/have/test ## the table of equations, and proof that their tests bite
	@CC='$(CC) $(STANDARD)' LIBS='-lcmocka $(GSL)' sh tests/audit.sh $B/audit

accept: ## make the newest results of claims, field and bench the book's
	@for t in data/expected/*.csv; do \
	  if [ -f data/results/$${t##*/} ]; then cp -v data/results/$${t##*/} $$t; fi; done
