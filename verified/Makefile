# Builds the verified checker here. `make` gives the program relcert-verified; `make facts` proves Facts.v too.

COQ := -Q . Relcert
PROOFS := $(wildcard *.v */*.v)
MODULES := program/integers.ml program/tables.ml extracted.mli extracted.ml \
           program/syntax.ml program/sha256.ml program/wording.ml program/main.ml

relcert-verified: assumptions.txt $(filter program/%,$(MODULES))
	ocamlfind ocamlopt -inline 100 -w -a -I program -package zarith,unix -linkpkg $(MODULES) -o $@.new
	mv $@.new $@

# Coq lists here any axiom, admitted proof or disabled check on which the main theorem rests. There may be none.
assumptions.txt: Checker.vo Extract.v
	coqc $(COQ) -noglob Extract.v >$@.new
	test "$$(cat $@.new)" = "Closed under the global context" || { cat $@.new; false; }
	mv $@.new $@

facts: Facts.vo Reflection.vo

%.vo: %.v
	coqc $(COQ) -noglob $<

dependencies.mk: $(PROOFS)
	coqdep $(COQ) $^ >$@
include dependencies.mk

.PHONY: facts
.DELETE_ON_ERROR:
