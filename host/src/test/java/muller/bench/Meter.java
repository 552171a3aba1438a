package muller.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import muller.base.Scratch;
import muller.toolchain.Cache;
import muller.toolchain.Nextpnr;
import muller.toolchain.Runner;
import muller.toolchain.Tool;

/** Measures a core by the method of docs/performance.md. Every tool run is cached. */
final class Meter {
  private static final int SEEDS = 5;

  /** ABC's older mapper never ends on some circuits with many XORs. */
  private static final Duration GIVE_UP_AFTER = Duration.ofMinutes(5);

  private static final Cache CACHE = Cache.standard();

  enum Chip {
    HX8K("hx8k", "ct256"),
    UP5K("up5k", "sg48");

    final String device;
    final String chipPackage;

    Chip(String device, String chipPackage) {
      this.device = device;
      this.chipPackage = chipPackage;
    }
  }

  /** One synthesis of a subject. */
  record Netlist(String options, Path folder, int luts, int carries, int levels) {
    double medianNs(Chip chip) {
      return IntStream.rangeClosed(1, SEEDS)
          .parallel()
          .mapToDouble(seed -> ns(chip, seed))
          .sorted()
          .toArray()[SEEDS / 2];
    }

    private double ns(Chip chip, int seed) {
      Path routed =
          CACHE.entry(
              "bench-route",
              Cache.key(folder.getFileName(), chip, seed, Tool.NEXTPNR.version()),
              draft -> {
                Files.copy(folder.resolve(Nextpnr.NETLIST), draft.resolve(Nextpnr.NETLIST));
                Nextpnr.run(
                        draft,
                        chip.device,
                        chip.chipPackage,
                        "--freq",
                        "200",
                        "--seed",
                        String.valueOf(seed))
                    .require("nextpnr");
                Files.delete(draft.resolve(Nextpnr.NETLIST));
              });
      try {
        return 1000 / Nextpnr.clocks(routed).values().iterator().next().achieved();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private final List<Netlist> netlists;

  Meter(Subject subject) {
    netlists =
        subject.options().parallelStream()
            .map(options -> synthesise(subject, options))
            .flatMap(Optional::stream)
            .toList();
  }

  /** Options are compared on the first seed. */
  Netlist fastest(Chip chip) {
    return netlists.parallelStream()
        .min(Comparator.comparingDouble(netlist -> netlist.ns(chip, 1)))
        .orElseThrow();
  }

  int fewestLuts() {
    return netlists.stream().mapToInt(Netlist::luts).min().orElseThrow();
  }

  private static Optional<Netlist> synthesise(Subject subject, String options) {
    String read = "read_verilog harness.v " + String.join(" ", subject.files().keySet());
    String[] script = {
      read,
      "design -save sources",
      "synth_ice40 " + options + " -top top -json netlist.json",
      "design -load sources",
      "synth_ice40 " + options + " -top alone",
      "setattr -mod -unset keep_hierarchy",
      "flatten",
      "opt_clean",
      "tee -o size.txt stat",
      "tee -a size.txt ltp t:SB_DFF* %n"
    };
    Path folder =
        CACHE.entry(
            "bench-netlist",
            Cache.key(subject.files(), subject.harness(), List.of(script), Tool.YOSYS.version()),
            draft -> {
              Scratch.populate(draft, subject.files());
              Files.writeString(draft.resolve("harness.v"), subject.harness());
              Files.write(draft.resolve("yosys.ys"), List.of(script));
              Runner.Outcome outcome =
                  Runner.run(
                      Tool.YOSYS.command("-s", "yosys.ys"), draft, "yosys.log", GIVE_UP_AFTER);
              if (outcome.timedOut()) {
                Files.deleteIfExists(draft.resolve("size.txt"));
              } else {
                outcome.require("yosys");
              }
            });
    if (!Files.exists(folder.resolve("size.txt"))) {
      System.err.println("Gave up on " + subject.name() + " with synth_ice40 " + options);
      return Optional.empty();
    }
    try {
      String size = Files.readString(folder.resolve("size.txt"));
      return Optional.of(
          new Netlist(
              options,
              folder,
              figure(size, "SB_LUT4 +"),
              figure(size, "SB_CARRY +"),
              figure(size, "length=")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int figure(String text, String label) {
    Matcher found = Pattern.compile(label + "(\\d+)").matcher(text);
    return found.find() ? Integer.parseInt(found.group(1)) : 0;
  }
}
