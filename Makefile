PREFIX ?= /usr/local

JAR := host/target/muller.jar
MVN := cd host && mvn -B -ntp -Dstyle.color=never
SOURCES := host/pom.xml $(shell find host/src/main fpga constraints)

.PHONY: jar demo test lint format bench install uninstall dist install-library clean
.NOTPARALLEL:

jar: $(JAR)

$(JAR): $(SOURCES)
	@scripts/setup jar
	$(MVN) -q package -Dmaven.test.skip
	@touch $@

demo:
	@scripts/setup demo
	@$(MAKE) --no-print-directory -s jar
	scripts/muller verify --board icebreaker --virtual

test:
	@scripts/setup test
	@$(MAKE) --no-print-directory lint
	$(MVN) test
	@MULLER_CACHE="$(CURDIR)/host/target/test-cache" $(MAKE) --no-print-directory demo

lint: jar
	$(MVN) -q spotless:check checkstyle:check
	$(MVN) -q -Ptypes compile
	scripts/lint-verilog
	shellcheck .ci/run $(shell grep -ls '^#!/bin/sh' scripts/*)

format:
	$(MVN) -q spotless:apply

bench: jar
	@scripts/setup demo
	$(MVN) -q test-compile
	java -Xmx64m -cp $(JAR):host/target/test-classes muller.bench.Bench $(TABLES)

clean:
	rm -rf build host/target
