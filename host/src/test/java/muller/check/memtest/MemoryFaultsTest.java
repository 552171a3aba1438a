package muller.check.memtest;

import static muller.base.Failures.assertFailure;
import static muller.base.Mishaps.after;
import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import muller.Wide;
import muller.base.Failure;
import muller.base.Json;
import muller.base.Progress;
import muller.check.Verdict;
import muller.cli.Cli;
import muller.core.Sabotage;
import muller.link.FaultyLine;
import muller.link.Handshake;
import muller.link.Line;
import muller.link.Link;
import muller.link.Ser2net;
import muller.link.SerialLine;
import muller.link.ShufflingLine;
import muller.virtual.Simulators;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The memtest firmware with a broken memory, behind a broken line, and with both. */
class MemoryFaultsTest {
  private static final int CLOCK_HZ = 12_000_000;
  private static final int BAUD = 3_000_000;
  private static final String MEMTEST = "memtest --baud 3000000 --port";

  /** One simulator has them all, and a file says which is on. */
  enum Defect {
    NONE("", ""),
    STUCK_AT_0(": ram_read_word_i;", ": ram_read_word_i & ~(ON << 2);"),
    STUCK_AT_1("] <= write_word_i;", "] <= write_word_i | ON << 13;"),
    WRITE_ADDRESS_CROSSED(
        "memory_q[write_address_i]", "memory_q[CROSSED(write_address_i, ON || BOTH)]"),
    BOTH_ADDRESSES_CROSSED("memory_q[read_address_i]", "memory_q[CROSSED(read_address_i, ON)]"),
    BLANK_IMAGE(
        "// synthesis translate_on\n`endif\n    if (InitFile != \"\")",
        "// synthesis translate_on\n`endif\n    if (!ON)"),
    DEAD_SCRUBBER(".start_i        (scrub_i)", ".start_i(scrub_i && !ON)"),
    SCRUBBER_NEVER_WRITES("|| &guards", "|| (&guards && !ON)"),
    SCRUBBER_REWRITES_FLAGGED(
        "(corrected_word),\n"
            + "    .corrected_i    (corrected_o),\n"
            + "    .uncorrectable_i(uncorrectable_o || miscorrected || suspect_o)",
        "(uncorrectable_o && ON ? 0 : corrected_word), .corrected_i(corrected_o || (uncorrectable_o"
            + " && ON)), .uncorrectable_i(uncorrectable_o && !ON)"),
    DEAD_COUNT("|| uncorrectable, uncorrectable,", "|| uncorrectable, uncorrectable && !ON,"),
    NO_BYPASS("read_i ? ram_write_o &&", "read_i ? !ON && ram_write_o &&");

    private final String sound;
    private final String broken;

    Defect(String sound, String broken) {
      this.sound = sound;
      this.broken = broken;
    }

    private String isOn() {
      return "(chosen[0] == " + ordinal() + ")";
    }
  }

  @TempDir static Path firmware;
  @TempDir Path folder;

  @BeforeAll
  static void build() throws IOException {
    muller(
            "firmware --clock-mhz 12 --baud 3000000 --code 2,4 --image memtest --depth 24 -o",
            firmware)
        .expect(0);
    Sabotage.replace(firmware, "top.v", "first_contents", firmware + "/first_contents");
    String chooser =
        """
        /* verilator lint_off WIDTH */
        reg [7:0] chosen[0:0];
        initial $readmemh("%s/defect.mem", chosen);
        function [4:0] CROSSED(input [4:0] a, input on);
          CROSSED = on ? {a[4:3], a[1], a[2], a[0]} : a;
        endfunction
        """;
    Sabotage.replace(firmware, "core_ram.v", "\n);\n", "\n);\n" + chooser.formatted(firmware));
    for (Defect defect : Defect.values()) {
      Sabotage.replace(
          firmware,
          "core_ram.v",
          defect.sound,
          defect
              .broken
              .replace("ON", defect.isOn())
              .replace("BOTH", Defect.BOTH_ADDRESSES_CROSSED.isOn()));
    }
    Files.writeString(firmware.resolve("defect.mem"), "0\n");
    Simulators.ofExported(firmware, CLOCK_HZ, BAUD).close();
  }

  private static VirtualBoard boardWith(Defect defect) throws IOException {
    Files.writeString(firmware.resolve("defect.mem"), "%x\n".formatted(defect.ordinal()));
    return VirtualBoard.start(List.of(firmware + "/board", "" + CLOCK_HZ, "" + BAUD));
  }

  private static Link.Faults run(
      MemoryCheck check, VirtualBoard board, UnaryOperator<Line> line, Progress progress) {
    try (Link link =
        Handshake.open(
            line.apply(SerialLine.open(board.port(), BAUD)), board.port(), BAUD, Link.PATIENCE)) {
      check.run(link, Optional.empty(), progress);
      return link.faults();
    }
  }

  private static MemoryCheck onAGoodLine(Defect defect) throws IOException {
    try (VirtualBoard board = boardWith(defect)) {
      MemoryCheck check = new MemoryCheck();
      run(check, board, line -> line, Progress.SILENT);
      return check;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NONE, ''",
    "STUCK_AT_0, FIRST_CONTENTS MARCH INJECTED_ERRORS SCRUBBER",
    "STUCK_AT_1, MARCH INJECTED_ERRORS SCRUBBER",
    "WRITE_ADDRESS_CROSSED, MARCH INJECTED_ERRORS SCRUBBER",
    "BOTH_ADDRESSES_CROSSED, FIRST_CONTENTS",
    "BLANK_IMAGE, FIRST_CONTENTS",
    "DEAD_SCRUBBER, SCRUBBER",
    "SCRUBBER_NEVER_WRITES, SCRUBBER",
    "SCRUBBER_REWRITES_FLAGGED, SCRUBBER",
    "DEAD_COUNT, COUNTS SCRUBBER",
    "NO_BYPASS, INJECTED_ERRORS"
  })
  void eachDefectFailsItsOwnParts(Defect defect, String parts) throws IOException {
    MemoryCheck check = onAGoodLine(defect);
    assertThat(check.tallies())
        .containsOnlyKeys(EnumSet.complementOf(EnumSet.of(MemtestPart.GUARD)));
    List<String> failed =
        check.firstFaults().stream()
            .map(MemoryCheck.Fault::part)
            .distinct()
            .sorted()
            .map(MemtestPart::name)
            .toList();
    assertThat(String.join(" ", failed)).isEqualTo(parts);
    assertThat(Verdict.of(check.claims(), Optional.empty()).exitCode())
        .isEqualTo(parts.isEmpty() ? 0 : 1);
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "STUCK_AT_0", "DEAD_SCRUBBER"})
  void aBadLineNeitherHidesAFaultNorAddsOne(Defect defect) throws IOException {
    MemoryCheck reference = onAGoodLine(defect);
    List<UnaryOperator<Line>> lines =
        List.of(
            line -> new FaultyLine(line, 0.0005, new Random(1)),
            line -> new ShufflingLine(line, 0.08, new Random(1)));
    for (UnaryOperator<Line> line : lines) {
      try (VirtualBoard board = boardWith(defect)) {
        MemoryCheck check = new MemoryCheck();
        assertThat(run(check, board, line, Progress.SILENT).retries()).isGreaterThan(5);
        assertThat(check.tallies()).isEqualTo(reference.tallies());
        assertThat(check.firstFaults()).isEqualTo(reference.firstFaults());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 24, 100, 400})
  void aResetIsNoFaultAndNoPass(int operations) throws IOException {
    try (VirtualBoard board = boardWith(Defect.NONE)) {
      MemoryCheck check = new MemoryCheck();
      Progress resetting = after(operations, () -> Cli.signal("USR1", board.process().toHandle()));
      assertFailure(
              3,
              () ->
                  run(
                      check,
                      board,
                      line -> new ShufflingLine(line, 0.05, new Random(operations)),
                      resetting))
          .hasMessageContaining("was reset");
      assertThat(check.mismatches()).isZero();
      muller(MEMTEST, board.port()).expect(0);
    }
  }

  @Test
  void aRunAfterOneThatWasCutShortPasses() throws IOException {
    try (VirtualBoard board = boardWith(Defect.NONE)) {
      Progress cutShort =
          after(
              300,
              () -> {
                throw Failure.interrupted();
              });
      assertFailure(3, () -> run(new MemoryCheck(), board, line -> line, cutShort));
      assertThat(muller(MEMTEST, board.port()).expect(0).out())
          .contains(
              "An earlier run", "by a 16-bit digest alone", "the initial contents were not read");
    }
  }

  @Wide
  @Test
  void theBoardsCountWrapsRound() throws IOException {
    try (VirtualBoard board = boardWith(Defect.NONE)) {
      for (long operations = 0; operations < 1 << 15; ) {
        MemoryCheck check = new MemoryCheck();
        run(check, board, line -> line, Progress.SILENT);
        assertThat(check.mismatches()).isZero();
        operations += check.operations();
      }
    }
  }

  @Test
  void aSecondRunDoesNotHideABlankImage() throws IOException {
    try (VirtualBoard board = boardWith(Defect.BLANK_IMAGE)) {
      assertThat(muller(MEMTEST, board.port(), "--junit", folder.resolve("r.xml")).expect(1).out())
          .contains("first-contents, address 0x0: expected 0x", "actual 0x000, clean");
      assertThat(folder.resolve("r.xml")).content().contains("<failure", "address 0x0");
      assertThat(muller(MEMTEST, board.port()).expect(3).err()).contains("Load the board again");
    }
  }

  @Test
  void anImageThatTheBoardNeverHadIsNoPass() throws IOException {
    Path image = Files.writeString(folder.resolve("image.txt"), "0x123\n");
    try (VirtualBoard board = boardWith(Defect.NONE)) {
      assertThat(muller(MEMTEST, board.port(), "--init", image).expect(1).out())
          .contains("it has other initial contents", "expected 0x123");
      assertThat(muller(MEMTEST, board.port()).expect(0).out()).doesNotContain("An earlier run");
      muller(MEMTEST, board.port(), "--init", image).expect(1);
      assertThat(muller(MEMTEST, board.port(), "--depth 25").expect(2).err()).contains("has 24");
    }
  }

  @Test
  void aRemoteBoardIsTestedAndOtherCommandsAreToldWhatItHolds() throws IOException {
    try (VirtualBoard board = boardWith(Defect.NONE)) {
      for (String command : List.of("verify", "selftest", "latency")) {
        assertThat(muller(command, "--baud 3000000 --port", board.port()).expect(3).err())
            .contains("image on the board", "muller flash");
      }
      try (Ser2net server = Ser2net.exporting("rfc2217", board.port(), Link.DEFAULT_BAUD)) {
        muller(MEMTEST, server.address(), "--board icebreaker --json", folder.resolve("r.json"))
            .expect(0);
      }
      assertThat(Json.read(folder.resolve("r.json")).path("hardware").asText()).isEqualTo("remote");
    }
  }
}
