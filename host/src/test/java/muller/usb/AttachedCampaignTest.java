package muller.usb;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import muller.Wide;
import muller.base.Json;
import muller.board.Board;
import muller.cli.Cli;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.flow.Build;
import muller.flow.Rigs;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fault injection on a board that is loaded through its programmer. */
@Wide
class AttachedCampaignTest {
  @TempDir Path root;
  private MadeUpComputer computer;
  private String port;

  /** The digest of each bitstream that the programmer got. */
  private final List<String> loads = new ArrayList<>();

  private JsonNode report;

  @BeforeEach
  void attachABoard() throws IOException {
    computer = new MadeUpComputer(root);
    port = computer.attach(0, MadeUpComputer.STICK, "");
  }

  private Cli.Run campaign(int exitCode, StandInChip.Witness witness) throws Exception {
    Files.copy(Path.of("../constraints/icestick.pcf"), root.resolve("icestick.pcf"));
    Path board =
        Files.writeString(
            root.resolve("rewired.board"),
            Files.readString(Path.of("../constraints/icestick.board"))
                .replace("sram = no", "sram = jumpers"));
    Path json = root.resolve("r.json");
    try (StandInChip chip = new StandInChip(computer, port, "", 0)) {
      Cli.Run run =
          chip.serve(
              computer.process(
                  "upsets --sram --code 1,3 --baud 3000000 --count 2 --seed 1 --board",
                  board,
                  "--json",
                  json),
              (bitstream, muller) -> {
                loads.add(DigestUtils.sha256Hex(Files.readAllBytes(bitstream)));
                return witness.takes(bitstream, muller);
              });
      run.expect(exitCode);
      report = Json.read(json);
      assertThat(computer.writes()).containsOnly("-d d:001/002 -S design.bin");
      assertThat(loads).last().isEqualTo(loads.get(0));
      return run;
    }
  }

  @Test
  void onlySramIsLoadedAndTheSoundDesignComesLast() throws Exception {
    assertThat(campaign(0, (bitstream, muller) -> true).out())
        .contains("2 of 2 injected faults detected", "again, with no bit flipped");
    assertThat(loads).hasSize(4);
    assertThat(loads.subList(0, 3)).doesNotHaveDuplicates();
  }

  @Test
  void aFaultThatGoesUndetectedFailsTheRun() throws Exception {
    assertThat(campaign(1, (bitstream, muller) -> loads.size() != 2).out())
        .contains("FAIL", "every word passed");
    assertThat(report.path("injected").asInt()).isEqualTo(2);
    assertThat(report.path("detected").asInt()).isEqualTo(1);
  }

  @Test
  void aBoardThatFailsAnywayGetsNoFault() throws Exception {
    Board stick = Rigs.ICESTICK;
    campaign(
        1,
        (bitstream, muller) -> {
          Build build =
              Rigs.BUILDER.buildFullOr(
                  stick,
                  new Firmware(Subject.of(Rigs.TINY), Image.VERIFY, stick.clock(), 3_000_000));
          Files.copy(
              Rigs.damaged(build, root, "check_sum_1"),
              bitstream,
              StandardCopyOption.REPLACE_EXISTING);
          return true;
        });
    assertThat(report.path("injected").asInt(-1)).isZero();
  }

  /** The port then stays away until the next load, which takes longer than other commands may. */
  @ParameterizedTest
  @CsvSource({"1, 3, 0", "3, 3, 1", "4, 0, 2"})
  void ctrlCDuringALoadLeavesTheSoundDesign(int load, int exitCode, int injected) throws Exception {
    campaign(
        exitCode,
        (bitstream, muller) -> {
          if (loads.size() == load) {
            Files.delete(Path.of(port));
            Cli.signal("TERM", muller.toHandle());
            while (Files.notExists(root.resolve("loading")) && muller.isAlive()) {
              Thread.sleep(50);
            }
            return false;
          }
          if (loads.size() > load) {
            Thread.sleep(load == 3 ? 6000 : 0);
            Files.createFile(Path.of(port));
          }
          return true;
        });
    assertThat(loads).hasSize(load + 1);
    assertThat(report.path("injected").asInt(-1)).isEqualTo(injected);
  }

  @Test
  void aLastLoadThatDoesNotTakeIsReported() throws Exception {
    assertThat(campaign(1, (bitstream, muller) -> loads.size() < 4).out())
        .contains("switch it off and on")
        .doesNotContain("again, with no bit flipped");
  }

  @Test
  void aBoardThatCannotBeRestoredIsReported() throws Exception {
    Cli.Run run =
        campaign(
            3,
            (bitstream, muller) -> {
              if (loads.size() > 3) {
                Files.writeString(root.resolve("fails"), "");
              }
              return true;
            });
    assertThat(run.err()).contains("may still hold a design with a flipped bit");
  }
}
