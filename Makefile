PREFIX ?= /usr/local
BOARD ?= icebreaker

# From 25 MHz on a simulated bit takes many cycles, so those boards' demos use a higher baud rate.
DEMO_BAUD := $(if $(filter ulx3s-% tangnano%,$(BOARD)),--baud 3000000)
DEMO_BAUD += $(if $(filter icesugar-pro colorlight-i5,$(BOARD)),--baud 2000000)
JAR := host/target/muller.jar
MAN := host/target/man/completion
MVN := cd host && mvn -B -ntp
SOURCES := host/pom.xml $(shell find host/src/main fpga constraints)

.PHONY: jar demo test test-wide sweep sweep-latency sweep-luts lint format bench search install uninstall dist install-library clean
.NOTPARALLEL:

jar: $(JAR)

$(JAR): $(SOURCES)
	@scripts/setup jar
	$(MVN) -q package -Dmaven.test.skip
	@touch $@

demo:
	@scripts/setup demo "$(BOARD)"
	@$(MAKE) --no-print-directory -s jar
	scripts/muller verify --board "$(BOARD)" --virtual $(DEMO_BAUD)

test test-wide: export MULLER_CACHE := $(CURDIR)/host/target/test-cache
test:
	@scripts/setup test
	@$(MAKE) --no-print-directory lint
	$(MVN) test -DexcludedGroups=wide
	@$(MAKE) --no-print-directory dist
	scripts/check-dist

test-wide: jar
	@scripts/setup test-wide
	@scripts/with-newest true
	$(MVN) test -Dgroups=wide
	@$(MAKE) --no-print-directory demo
	scripts/with-newest scripts/lint-verilog
	scripts/with-newest sh -c '$(MVN) test -Dgroups=newest -Dnewest=true'
	scripts/with-newest $(MAKE) --no-print-directory demo

sweep sweep-latency: jar
	@scripts/setup demo
	@scripts/setup demo ulx3s-12f
	@scripts/setup demo tangnano9k
	scripts/sweep $(if $(filter sweep,$@),verify,latency) $(DEVICES)

sweep-luts: jar
	$(MVN) -q test-compile
	java -cp $(JAR):host/target/test-classes muller.faults.EveryWidthSweep $(CODES)

lint: jar
	$(MVN) -q spotless:check checkstyle:check
	$(MVN) -q -Ptypes compile
	scripts/lint-verilog
	shellcheck .ci/run $(shell grep -ls '^#!/bin/sh' scripts/*)

format:
	$(MVN) -q spotless:apply

bench: jar
	@scripts/setup test
	@scripts/setup demo
	@scripts/setup demo ulx3s-12f
	@scripts/setup demo tangnano9k
	$(MVN) -q test-compile
	MULLER_NEXTPNR_XILINX=$$(scripts/with-newest sh -c 'command -v nextpnr-himbaechel-xilinx') \
	  java -Xmx64m -cp $(JAR):host/target/test-classes muller.bench.Bench $(TABLES)

search: jar
	$(MVN) -q test-compile
	java -cp $(JAR):host/target/test-classes muller.core.PlanSearch
	java -cp $(JAR):host/target/test-classes muller.core.GuardSearch

$(MAN): $(JAR)
	@scripts/setup install
	$(MVN) -q -Pmanual dependency:copy
	java -cp $(JAR):host/target/picocli-codegen.jar picocli.codegen.docgen.manpage.ManPageGenerator \
	  --outdir $(@D) muller.cli.Muller
	asciidoctor --backend manpage $(@D)/*.adoc
	java -cp $(JAR) picocli.AutoComplete --force --completionScript $@ muller.cli.Muller

install: $(MAN)
	scripts/install "$(DESTDIR)$(PREFIX)"

uninstall:
	scripts/install "$(DESTDIR)$(PREFIX)" --remove

dist: $(MAN)
	name=$$(scripts/muller --version | tr ' ' -) && scripts/install "build/$$name" && \
	  tar -czf "build/$$name.tar.gz.part" -C build "$$name" && mv "build/$$name.tar.gz.part" "build/$$name.tar.gz"

install-library:
	@scripts/setup jar
	$(MVN) -q -Pmanual install -Dmaven.test.skip

clean:
	rm -rf build host/target
