package muller.usb;

import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muller.base.Scratch;
import muller.catalog.Catalog;
import muller.doctor.Doctor;
import muller.flow.Rigs;
import muller.toolchain.Cache;
import muller.toolchain.Version;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscoveryTest {
  private static final Optional<String> NO_PORT = Optional.empty();

  @TempDir Path root;
  private MadeUpComputer computer;

  @BeforeEach
  void makeUp() {
    computer = new MadeUpComputer(root);
  }

  @Test
  void findsTheSecondInterfaceOfTheRightBridge() throws IOException {
    computer.attach(0, "Digilent USB Device", "");
    assertFailure(3, () -> computer.discovery().uart(Rigs.ICESTICK, NO_PORT))
        .hasMessageContaining("no iCEstick was found");
    String uart = computer.attach(1, MadeUpComputer.STICK, "");
    assertThat(computer.discovery().uart(Rigs.ICESTICK, NO_PORT))
        .isEqualTo(uart)
        .endsWith("ttyUSB3");
  }

  @Test
  void willNotGuessBetweenTwoBoards() throws IOException {
    computer.attach(0, MadeUpComputer.STICK, "");
    String second = computer.attach(1, "Dual RS232-HS", "");
    assertFailure(2, () -> computer.discovery().uart(Rigs.ICESTICK, NO_PORT))
        .hasMessageContainingAll("ttyUSB1", "ttyUSB3", "--port");
    assertThat(computer.discovery().uart(Rigs.ICESTICK, Optional.of(second))).isEqualTo(second);
  }

  @Test
  void theProgrammingPortIsRefused() throws IOException {
    String uart = computer.attach(0, MadeUpComputer.STICK, "");
    assertFailure(
            3,
            () ->
                computer
                    .discovery()
                    .uart(Rigs.ICESTICK, Optional.of(root.resolve("dev/ttyUSB0").toString())))
        .hasMessageContaining("pass --port " + uart);
  }

  @Test
  void portNamesTellOnMacOsButNotOnWindows() {
    Discovery mac =
        new Discovery(
            root,
            false,
            () ->
                List.of(
                    "/dev/cu.usbserial-ib1A",
                    "/dev/cu.usbserial-ib1B",
                    "/dev/cu.usbserial-A50285"));
    assertThat(mac.uart(Rigs.ICESTICK, NO_PORT)).isEqualTo("/dev/cu.usbserial-ib1B");
    assertFailure(
            3, () -> new Discovery(root, false, () -> List.of("COM4")).uart(Rigs.ICESTICK, NO_PORT))
        .hasMessageContainingAll("COM4", "--port");
  }

  @Test
  void theDoctorSeesABusyPortAndTheLatencyTimer() throws IOException {
    Doctor doctor = new Doctor(computer.discovery(), Cache.standard());
    assertThat(doctor.attached(Catalog.boards()).toString()).contains("no board is attached");
    String uart = computer.attach(0, MadeUpComputer.STICK, "");
    Scratch.populate(root, Map.of("proc/77/comm", "minicom\n"));
    Files.createSymbolicLink(
        Files.createDirectories(root.resolve("proc/77/fd")).resolve("3"), Path.of(uart));
    assertThat(doctor.attached(Catalog.boards()).toString())
        .contains(
            "PROBLEM, text=" + uart + " is busy: minicom (process 77)",
            "16 ms",
            "echo 1 | sudo tee");
  }

  @ParameterizedTest
  @CsvSource({
    "Yosys 0.9 (git), true",
    "Yosys 0.23 (git), false",
    "Yosys 0.55+12, false",
    "unknown, false"
  })
  void theDoctorComparesVersionsByNumber(String version, boolean older) {
    assertThat(new Version(version).isOlderThan("0.23")).isEqualTo(older);
  }
}
