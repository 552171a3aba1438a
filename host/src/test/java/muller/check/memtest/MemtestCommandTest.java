package muller.check.memtest;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Json;
import muller.cli.Cli;
import muller.core.Sabotage;
import muller.firmware.InitialContents;
import muller.flow.Bitstream;
import muller.flow.Rigs;
import muller.link.MemoryIdentity;
import muller.virtual.Simulators;
import muller.virtual.VirtualBoard;
import muller.words.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** muller memtest, from its options to its report. */
class MemtestCommandTest {
  @TempDir Path folder;

  /** Past 32 words, a Gowin's initial contents take a second parameter. */
  @Wide
  @AlsoNewest
  @ParameterizedTest
  @ValueSource(strings = {"icestick", "ulx3s-12f", "tangnano9k"})
  void passesInEachFamilysBlockRam(String board) throws IOException {
    Path json = folder.resolve("r.json");
    muller("memtest --virtual --code 1,3 --baud 3000000 --depth 70 --board", board, "--json", json)
        .expect(0);
    JsonNode report = Json.read(json);
    assertThat(report.at("/by_part/0/part").asText()).isEqualTo("first-contents");
    assertThat(report.at("/by_part/0/checks").asInt()).isEqualTo(70);
    assertThat(report.path("operations").asInt()).isGreaterThan(14 * 70);
    assertThat(report.path("mismatches").isInt()).isTrue();
  }

  @Wide
  @Test
  void aGuardedMemoryPassesWithAnElfFile() throws IOException {
    Path elf = Programs.bareMetal(folder, Programs.RISCV, Programs.RV32, 0x8000_0000L);
    Path json = folder.resolve("r.json");
    Cli.Run run =
        muller(
                "memtest --virtual --board icebreaker --baud 3000000 --guard --depth 150 --init",
                elf,
                "--json",
                json)
            .expect(0);
    assertThat(run.err()).contains("at address 0x80000000");
    JsonNode report = Json.read(json);
    assertThat(report.path("design").asText()).endsWith("--guard");
    assertThat(report.at("/by_part/5/part").asText()).isEqualTo("guard");
    assertThat(report.at("/by_part/5/checks").asInt()).isEqualTo(3 * 150);
  }

  /** Its writes and reads agree with each other, so only the initial contents show it. */
  @Wide
  @Test
  void aMemoryThatLacksItsGuardFails() throws IOException {
    muller(
            "firmware --clock-mhz 12 --baud 3000000 --image memtest --guard --data-bits 6 --depth 8"
                + " -o",
            folder)
        .expect(0);
    Sabotage.replace(folder, "top.v", "first_contents", folder + "/first_contents");
    Sabotage.replace(folder, "core_ram.v", "if (Guarded != 0) begin : gen_guard", "if (0) begin");
    try (VirtualBoard board = Simulators.ofExported(folder, 12_000_000, 3_000_000)) {
      assertThat(muller("memtest --baud 3000000 --port", board.port()).expect(1).out())
          .contains("address guard", "FAIL");
    }
  }

  @Wide
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--code 2,4 --data-bits 30 --stages 2 --style small --depth 5",
        "--code 1,3 --style paper --target xilinx --depth 1"
      })
  void passesWithAnyDesignAndTheUsersImage(String design) throws IOException {
    Path image = Files.writeString(folder.resolve("image.mem"), "@0 9\n");
    muller(
            "firmware --clock-mhz 12 --baud 3000000 --image memtest",
            design,
            "-o",
            folder,
            "--format memh --init",
            image)
        .expect(0);
    Sabotage.replace(folder, "top.v", "first_contents", folder + "/first_contents");
    try (VirtualBoard board = Simulators.ofExported(folder, 12_000_000, 3_000_000)) {
      String memtest = "memtest --baud 3000000 --port " + board.port();
      assertThat(muller(memtest).expect(2).err()).contains("Give the same file with --init");
      assertThat(muller(memtest, "--guard").expect(2).err()).contains("contradicts the board");
      muller(memtest, "--format memh --init", image).expect(0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "memtest --virtual --depth 0 | 1 | Give 1 to 65,536",
        "memtest --virtual --depth 65537 | 1 | Give 1 to 65,536",
        "memtest --virtual --depth 2 | 0x1;0x2;0x3 | a word at address 0x2, and the memory has 2"
            + " words",
        "memtest --virtual | 0x59c0a63f | image.txt:1",
        "memtest --virtual | # none | has no words",
        "memtest --virtual --depth 3841 | 0x1 | holds 3,840 words of 32 bits",
        "memtest --virtual --image verify | 0x1 | Leave out --image",
        "sim | 1 | Add --image memtest",
        "sim --bitstream design.bin | 1 | already fixes the design"
      })
  void aMistakeIsRefusedBeforeAnyBuild(String command, String words, String message)
      throws IOException {
    Path image = Files.writeString(folder.resolve("image.txt"), words.replace(';', '\n') + "\n");
    assertThat(muller(command, "--board icebreaker --init", image).expect(2).err())
        .contains(message)
        .doesNotContain("Synthesising");
  }

  @Wide
  @Test
  void aBuildFolderWithTheUsersImageIsTestedOnAPort() throws IOException {
    Path image = Files.writeString(folder.resolve("image.txt"), "0x9\n0x3\n");
    Path bitstream = folder.resolve("design.bin");
    muller(
            "build --board icestick --code 1,3 --image memtest --depth 4 --init",
            image,
            "-o",
            folder)
        .expect(0);
    try (VirtualBoard board = Rigs.start(Bitstream.read(bitstream, Rigs.ICESTICK))) {
      muller(
              "memtest --board icestick --bitstream",
              bitstream,
              "--init",
              image,
              "--port",
              board.port())
          .expect(0);
    }
  }

  @Test
  void anotherImageIsToldFromThisOne() {
    try (VirtualBoard board = Rigs.start()) {
      assertThat(muller("memtest --port", board.port()).expect(3).err())
          .contains("muller flash --image memtest");
    }
  }

  @Test
  void theDefaultPatternNeverChanges() {
    assertThat(InitialContents.pattern(Rigs.TINY.layout(), 256).identity())
        .isEqualTo(new MemoryIdentity(256, 25194));
  }
}
