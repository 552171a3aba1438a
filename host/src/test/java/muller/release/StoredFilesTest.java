package muller.release;

import static java.util.stream.Collectors.joining;
import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import muller.AlsoNewest;
import muller.Wide;
import muller.api.ReedMuller;
import muller.base.Json;
import muller.catalog.Catalog;
import muller.cli.Cli;
import muller.code.Algorithm;
import muller.code.Layouts;
import muller.core.Cores;
import muller.core.Design;
import muller.core.Style;
import muller.core.Target;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What users stored with a release opens whole. */
class StoredFilesTest {
  @TempDir Path folder;

  /** The codes are linear, so the codewords of the one-bit messages settle all others. */
  @Test
  void everyCodeKeepsItsCodewords() throws IOException {
    for (String row : Release.FIRST.lines("codewords.txt")) {
      String[] cells = row.split(" ");
      ReedMuller plain = ReedMuller.of(Integer.parseInt(cells[0]), Integer.parseInt(cells[1]));
      ReedMuller code = cells[2].equals("systematic") ? plain.systematic() : plain;
      assertThat(digestOfRows(code)).as(row).isEqualTo(cells[3]);
    }
  }

  private static String digestOfRows(ReedMuller code) {
    return DigestUtils.sha256Hex(
        IntStream.range(0, code.k())
            .mapToObj(bit -> code.encode(BigInteger.ONE.shiftLeft(bit)).toString(16) + "\n")
            .collect(joining()));
  }

  @ParameterizedTest
  @EnumSource(names = {"SECOND", "THIRD"})
  void everyWidthKeepsItsLayout(Release release) throws IOException {
    for (String row : release.lines("layouts.txt")) {
      String[] cells = row.split("[ ,]");
      int width = Integer.parseInt(cells[0]);
      ReedMuller code =
          switch (cells[1]) {
            case "-" -> ReedMuller.forDataBits(width);
            case "eg64" -> ReedMuller.eg64().dataBits(width);
            default ->
                ReedMuller.of(Integer.parseInt(cells[1]), Integer.parseInt(cells[2]))
                    .dataBits(width);
          };
      assertThat(row).endsWith(" " + code.n() + " " + digestOfRows(code).substring(0, 16));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"coe", "mif", "ihex", "memh"})
  void anEncodedImageStillDecodes(String format) {
    Map.of(Release.SECOND, "", Release.THIRD, "--code eg64")
        .forEach(
            (release, code) ->
                assertThat(
                        muller(
                                "decode --data-bits 32 --only message",
                                code,
                                release.file("image." + format))
                            .expect(0)
                            .out())
                    .isEqualTo("0xdeadbeef\n0x00000013\n"));
  }

  @Test
  void aBoardFileKeepsItsProgrammer() {
    assertThat(Catalog.board(Release.SECOND.file("icesugar.board").toString()).loading().command())
        .containsExactly("icesprog", "{file}");
  }

  @AlsoNewest
  @Test
  void anIce40BuildFolderStillServes() throws IOException {
    assertVerifiesWithTheSameReports(Release.FIRST);
    assertIsBuiltOver(Release.FIRST);
  }

  @Wide
  @AlsoNewest
  @Test
  void anEcp5BuildFolderStillServes() throws IOException {
    assertVerifiesWithTheSameReports(Release.SECOND);
    assertIsBuiltOver(Release.SECOND);
  }

  @Wide
  @AlsoNewest
  @Test
  void aGowinBuildFolderStillServes() throws IOException {
    assertVerifiesWithTheSameReports(Release.THIRD);
    assertIsBuiltOver(Release.THIRD);
  }

  /** It starts with the fixed pattern, which today's run must expect too. */
  @Wide
  @AlsoNewest
  @Test
  void aMemtestImageStillPasses() throws IOException {
    Path bitstream = Release.THIRD.unpack("memtest-folder.zip", folder);
    muller(
            "memtest --board icestick --virtual --bitstream",
            bitstream,
            "--json",
            Files.copy(Release.THIRD.file("memtest.json"), folder.resolve("memtest.json")),
            "--junit",
            Files.copy(Release.THIRD.file("memtest.xml"), folder.resolve("memtest.xml")))
        .expect(0);
    assertSame(Release.THIRD, "memtest.json", "verdict build_id design depth operations by_part");
  }

  @Wide
  @Test
  void verifySaysOnlyThatAMemtestImageTakesNoWords() throws IOException {
    Path bitstream = Release.THIRD.unpack("memtest-folder.zip", folder);
    for (String command : List.of("verify", "selftest")) {
      Cli.Run run = muller(command, "--board icestick --virtual --bitstream", bitstream).expect(3);
      assertThat(run.out() + run.err())
          .contains("image on the board")
          .doesNotContain("earlier Muller");
    }
  }

  /**
   * The handshake tells no version, so verify takes the LUTs of this release's images for today's.
   * A decoder whose LUTs change needs a mark in the handshake.
   */
  @Test
  void aReleasedImageHasTheLutsThatVerifyAssumes() throws IOException {
    for (String row : Release.THIRD.lines("luts.txt")) {
      String[] cells = row.split(" ");
      Design design =
          new Design(
              Layouts.of(cells[0], Integer.parseInt(cells[1])),
              Algorithm.valueOf(cells[2]),
              Style.valueOf(cells[3]),
              0);
      List<String> logic =
          Cores.luts(design, Target.valueOf(cells[4])).cells().stream()
              .map(lut -> lut.table() + " " + lut.pins())
              .toList();
      assertThat(DigestUtils.sha256Hex(logic.toString())).as(row).startsWith(cells[5]);
    }
  }

  @Test
  void aBoardFileForVivadoStillGivesItsPins() {
    muller("firmware --code 1,3 --board", Release.THIRD.file("basys3.board"), "-o", folder)
        .expect(0);
    assertThat(folder.resolve("pins.xdc")).content().contains("W5", "B18", "A18");
  }

  /** With the release's own board file, and with today's. */
  private void assertVerifiesWithTheSameReports(Release release) throws IOException {
    Path bitstream = release.buildFolderIn(folder);
    for (String report : List.of("verify.json", "verify.xml", "selftest.json")) {
      Files.copy(release.file(report), folder.resolve(report));
    }
    muller(
            "verify --virtual --channel 0.1 --words 200 --seed 1 --board",
            release.file(release.board + ".board"),
            "--bitstream",
            bitstream,
            "--json",
            folder.resolve("verify.json"),
            "--junit",
            folder.resolve("verify.xml"))
        .expect(0);
    muller(
            "selftest --virtual --board",
            release.board,
            "--bitstream",
            bitstream,
            "--json",
            folder.resolve("selftest.json"))
        .expect(0);
    assertSame(
        release, "verify.json", "format verdict build_id design tools simulated by_weight channel");
    assertSame(release, "selftest.json", "words clocks share");
  }

  private void assertSame(Release release, String report, String keys) throws IOException {
    release.assertHasKeysOf(report, folder.resolve(report));
    JsonNode released = Json.read(release.file(report));
    JsonNode now = Json.read(folder.resolve(report));
    for (String key : keys.split(" ")) {
      if (released.has(key)) {
        assertThat(now.path(key)).as(key).isEqualTo(released.path(key));
      }
    }
  }

  private void assertIsBuiltOver(Release release) throws IOException {
    List<String> files = List.of(folder.toFile().list());
    List<String> keys = Release.keys("", Json.read(folder.resolve("build.json"))).toList();
    muller("build --code 1,3 --board", release.board, "-o", folder).expect(0);
    assertThat(folder.toFile().list()).containsAll(files);
    assertThat(Release.keys("", Json.read(folder.resolve("build.json")))).containsAll(keys);
  }
}
