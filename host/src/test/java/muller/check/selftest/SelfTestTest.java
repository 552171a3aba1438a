package muller.check.selftest;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Json;
import muller.code.Algorithm;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.core.Design;
import muller.core.Style;
import muller.flow.Rigs;
import muller.link.Command;
import muller.link.Connection;
import muller.link.Link;
import muller.model.Model;
import muller.virtual.VirtualBoard;
import org.assertj.core.api.ListAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelfTestTest {
  private static final Design SMALL_CODE =
      new Design(Layout.whole(new ReedMullerCode(2, 4), false), Algorithm.IMPROVED, Style.FAST, 2);

  @TempDir Path folder;

  private JsonNode report(int exitCode, Object... options) throws IOException {
    muller(
            Stream.concat(
                    Stream.of("selftest --virtual --json", folder.resolve("r.json")),
                    Stream.of(options))
                .toArray())
        .expect(exitCode);
    return Json.read(folder.resolve("r.json"));
  }

  @Wide
  @AlsoNewest
  @Test
  void theSmallestChipTestsTheFastCoreAtAWordAClock() throws IOException {
    JsonNode report = report(0, "--board icestick --messages 60..67");
    assertThat(report.path("words").asLong()).isEqualTo(8 * 5489);
    assertThat(report.path("words").asDouble() / report.path("clocks").asDouble())
        .isBetween(0.95, 1.0);
    assertThat(report.path("share").asDouble()).isEqualTo(8.0 / 65536);
    assertThat(
            report(0, "--board icestick --messages 0xffff..0xffff --four-bit-errors")
                .path("words")
                .asLong())
        .isEqualTo(5489 + 35_960);
    assertThat(report(2, "--board icestick --messages 0..65536").path("error").asText())
        .contains("0..65535");
  }

  @Test
  void aPhysicalBoardsDefaultIsEveryMessage() {
    assertThat(SelfTestPlan.byDefault(16, 70_000).get(0).messages()).hasToString("0..65535");
    assertThat(
            SelfTestPlan.byDefault(64, 2).stream()
                .map(stretch -> stretch.messages().first().toString(16)))
        .containsExactly("5555555555555540", "aaaaaaaaaaaaaabf");
  }

  @Test
  void everyMessageOfARangeGetsItsEvenAndItsOddPatternsAndCountsOnce() {
    for (int first = 0; first < 16; first++) {
      for (int last = first; last < 16; last++) {
        var range = new SelfTest.Range(BigInteger.valueOf(first), BigInteger.valueOf(last));
        assertCovers(SelfTestPlan.of(range, 4))
            .containsExactlyInAnyOrderElementsOf(messagesOf(range));
      }
      assertCovers(SelfTestPlan.byDefault(4, first + 2))
          .doesNotHaveDuplicates()
          .hasSize(Math.min(16, first / 2 * 2 + 2));
    }
  }

  private static ListAssert<BigInteger> assertCovers(List<SelfTestPlan.Stretch> plan) {
    List<BigInteger> counted = new ArrayList<>();
    List<BigInteger> partners = new ArrayList<>();
    for (SelfTestPlan.Stretch stretch : plan) {
      counted.addAll(stretch.asked() ? messagesOf(stretch.messages()) : List.of());
      messagesOf(stretch.messages())
          .forEach(message -> partners.add(stretch.partner().of(message, 4)));
    }
    assertThat(partners).containsAll(counted);
    return assertThat(counted);
  }

  private static List<BigInteger> messagesOf(SelfTest.Range range) {
    return Stream.iterate(range.first(), BigInteger.ONE::add)
        .limit(range.size().longValue())
        .toList();
  }

  @Wide
  @Test
  void aBrokenDecoderIsCaughtAndItsFirstFailingWordReplays() throws IOException {
    Path bitstream = Rigs.damaged(Rigs.icestick(SMALL_CODE), folder, "");
    JsonNode report = report(1, "--board icestick --bitstream", bitstream);
    assertThat(report.path("mismatches").asLong()).isPositive();
    piping(
            report.path("first_failure").asText(),
            "verify --board icestick --virtual --input - --bitstream",
            bitstream)
        .expect(1);
  }

  @Wide
  @Test
  void aCheckerThatCountsNothingIsCaughtByTheSignature() throws IOException {
    JsonNode report =
        report(
            1,
            "--board icestick --bitstream",
            Rigs.damaged(Rigs.icestick(SMALL_CODE), folder, "failures"));
    assertThat(report.path("mismatches").asLong()).isZero();
    assertThat(report.path("wrong_signatures").asLong()).isPositive();
  }

  /** The stored builds' tests hold that signature to the released firmware. */
  @Wide
  @Test
  void aClientOfTheFirstProtocolGetsItsOwnWords() {
    Layout layout = Rigs.TINY.layout();
    int expected =
        new SelfTestWords(new Model(layout), layout.lanes().get(0), true)
            .signature(BigInteger.TWO, SelfTestPlan.Partner.NONE, 12);
    List<Integer> results = new ArrayList<>();
    try (Connection board =
        Rigs.start(Rigs.icestick(Rigs.TINY).bitstream())
            .connect(Link.DEFAULT_BAUD, Link.PATIENCE)) {
      board
          .link()
          .exchange(
              Command.SELF_TEST,
              List.of(new byte[] {2, (byte) (0x80 | 13)}).iterator(),
              item -> item,
              (item, reply) -> {
                ByteBuffer numbers = ByteBuffer.wrap(reply).order(LITTLE_ENDIAN);
                IntStream.range(0, 4).forEach(i -> results.add(numbers.getInt()));
              },
              0);
    }
    assertThat(results).containsExactly(expected, 12 * (37 + 3), 0, 12 * 37);
  }

  @Wide
  @Test
  void theOtherHx1kKeepsItsImageAtTheSlowestRate() {
    assertThat(
            muller("build --board go-board --image selftest --baud 115200 -o", folder)
                .expect(0)
                .out())
        .contains("selftest image");
  }

  @Test
  void anImageWithoutItSaysWhichToLoad() {
    try (VirtualBoard board = Rigs.start()) {
      assertThat(muller("selftest --board icestick --port", board.port()).expect(3).err())
          .contains("--image selftest");
    }
  }
}
