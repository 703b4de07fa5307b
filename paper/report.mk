# Weaving the book.
.PHONY: report

WOVEN := dlf.nw $(patsubst %,paper/%.nw,verdicts ensemble guide field world band bench \
  phase trials smooth library care text table case output twin fit command)
PLOTS := $(patsubst plot-%.gp,$B/tex/%.pdf,$(filter plot-%.gp,$(ROOTS)))
EXPECTED := $(filter-out %/figures.csv,$(wildcard data/expected/*.csv))

report: paper/dlf.pdf ## the book, paper/dlf.pdf

$(PLOTS): $B/tex/%.pdf: $B/src/plot-%.gp $B/src/style.gp $(EXPECTED) | $B/have/plot
	$(call plot,data/expected)

$B/tex/woven.tex: $(WOVEN) paper/tools/names.awk paper/tools/colour.awk | $B/have/core
	@mkdir -p $(@D)
	@echo "  WEAVE   $@"
	@noweave -n -filter 'awk -f paper/tools/names.awk' -index -filter 'awk -f paper/tools/colour.awk' \
	  $(WOVEN) >$@.tmp && $(DONE)

$B/tex/values.tex: paper/tools/values.awk data/results/run.csv $(EXPECTED)
	@mkdir -p $(@D) && awk -F, -f $^ >$@.tmp && $(DONE)

$B/tex/decay.pdf: $B/tex/decay.csv
$B/tex/decay.csv: $B/bin/stopwatch
	@mkdir -p $(@D) && $< decay 200 >$@.tmp && $(DONE)

$B/tex/moving.pdf: $B/bin/dlf | $B/have/plot
	@mkdir -p $(@D) && $< run data/cases/moving/case.ini -o /dev/null --plot $@ 2>$@.log || { cat $@.log; exit 1; }

$B/tex/tiny.txt: $B/bin/tiny
	@mkdir -p $(@D) && $< >$@.tmp && $(DONE)

$B/tex/audit.tex: paper/tools/equations.awk dlf.nw $(wildcard tests/test-*.c)
	@mkdir -p $(@D) && awk -f $^ >$(@:.tex=.tsv)
	@awk -F '\t' '{ sub(/^[^:]*: /, "", $$2); gsub(/_/, "\\_", $$4); gsub(/ /, "; ", $$6); \
	  gsub(/(eq|u)[0-9]+_/, "", $$6); gsub(/_/, " ", $$6); gsub(/^tests.test-|.c$$/, "", $$5); \
	  printf "\\auditrow{%s}{%s}{%s}{%s}{%s}{%s}{%s}\n", $$1, $$2, $$3, $$4, $$5, $$6, $$7 }' \
	  $(@:.tex=.tsv) >$@.tmp && $(DONE)

# A fixed date makes the PDF repeat.  The log must show no undefined reference
# and nothing sticking into the margin.
paper/dlf.pdf: $(wildcard paper/*.tex) $(addprefix $B/tex/,woven.tex values.tex tiny.txt audit.tex) \
  $(filter %.pdf,$(FIGURES)) $(PLOTS) $B/tex/moving.pdf | $B/have/report
	@echo "  LATEX   $@"
	@SOURCE_DATE_EPOCH=0 FORCE_SOURCE_DATE=1 latexmk -g -pdf -e '$$max_repeat=8' -interaction=nonstopmode \
	  -halt-on-error -outdir=$B/tex paper/book.tex >$B/tex/latexmk.txt 2>&1 \
	  || { grep -a -A6 '^!' $B/tex/book.log || tail -n 20 $B/tex/latexmk.txt; exit 1; }
	@! grep -a -A1 -E 'undefined|multiply.defined|^Overfull .hbox .([2-9]|[1-9][0-9]+)\.' $B/tex/book.log
	@cp $B/tex/book.pdf $@.tmp && $(DONE)
