# The measurements that the book reports.  Each target writes to data/results;
# the book is made from the committed copies in data/expected, which
# `make accept` replaces.
.PHONY: claims audit accept field field-data peers bench

MODULES += ensemble

jobs = $(foreach s,$1,$B/claims/$s-printed $B/claims/$s-amplitude)
REPLICATION := $(call jobs,main noises networks assumptions)
TRIALS := $(call jobs,wrong phase optimum designs)
JOBS := $(REPLICATION) $(TRIALS)
CLAIMS := scores pairs verdicts evidence tuning forecast networks noises assumptions optimum designs wrong

$B/bin/claims: $(call objects,claims jobs ensemble world $(PAPER))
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

peers: $B/bin/dlf | $B/have/python ## check the KF and the smoother against statsmodels
	@$(PYTHON) tests/peers.py $<

accept: ## make the newest results of claims, field and bench the book's
	@for t in data/expected/*.csv; do \
	  if [ -f data/results/$${t##*/} ]; then cp -v data/results/$${t##*/} $$t; fi; done

# ---- Measured waves ---------------------------------------------------------

CANDIDATES := $(foreach c,phase upwind lax-friedrichs,$c $c+diagonal) phase+steady phase+diagonal+steady baselines
FIELD_JOBS := $(foreach c,$(CANDIDATES),$B/field/flume.$c $B/field/highway.$c)

$B/bin/baseline: $(call objects,baseline draft output truth $(READERS) $(ESTIMATOR) $(FILTER))
	$(call link,$(MODULE_LIBS))
$(call objects,baseline): | $B/have/tool

field-data:
	@[ -f '$(FIELD)/flume-a.txt' ] && [ -f '$(FIELD)/highway.csv' ] || { echo "make field FIELD=folder" \
	  "needs flume-a.txt and highway.csv there; the chapter 'Measured waves' says where to get them." >&2; exit 1; }

$(FIELD_JOBS): $B/field/%: $B/bin/dlf $B/bin/baseline field-data
	@mkdir -p $(@D)
	@echo "  FIELD   $*"
	@PATH="$B/bin:$$PATH" OMP_NUM_THREADS=1 bash paper/tools/field.sh $(subst ., ,$*) '$(FIELD)' $(@D) \
	  >$@.tmp 2>$@.log && $(DONE) || { cat $@.log >&2; exit 1; }

# Each method's candidate with the best trial is listed again as "chosen".
data/results/field.csv: $(FIELD_JOBS)
	@mkdir -p $(@D)
	@{ echo task,method,key,candidate,trial,rmse,spread,coverage,noise,length,inflow,gauge,beta; \
	  sort -t, -k1,2 -k5,5g $^ | awk -F, -v OFS=, '{ print } !seen[$$1, $$2]++ { $$3 = "chosen"; print }'; } \
	  >$@.tmp && $(DONE)

field: data/results/field.csv ## score the methods on measured waves; FIELD=folder
	@grep -E '^task|,chosen,' $< | cut -d, -f1,2,4,6-8 | tr , '\t' | expand -t 9,19,51,59,67

# ---- Speed ------------------------------------------------------------------

$B/bin/stopwatch: $(call objects,stopwatch care $(PAPER) $(ESTIMATOR))
	$(call link,-fopenmp)
$(call objects,stopwatch): OPENMP := -fopenmp

bench: $B/bin/dlf $B/bin/stopwatch | $B/have/python ## time us and the peers; run it alone
	@mkdir -p data/results
	@env -u OPENBLAS_NUM_THREADS $(PYTHON) -B paper/tools/bench.py $B/bin data/results
