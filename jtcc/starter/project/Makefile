# `make` runs the generator when it, its template or the model has changed. `make check` fails if the output is stale.
build/stamp: build/generate
	JT_DEPFILE=build/run.d JT_STAMP=$@ $< model.yaml out

build/generate: generate.jtp
	mkdir -p build
	jtcc $< -o $@ --depfile build/sources.d

check: build/generate
	JT_CHECK=1 $< model.yaml out

.PHONY: check
-include build/run.d build/sources.d
