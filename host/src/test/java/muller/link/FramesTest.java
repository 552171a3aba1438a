package muller.link;

import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import muller.base.Progress;
import muller.check.Stimuli;
import muller.check.verify.KnownLuts;
import muller.check.verify.Verification;
import muller.code.Encoding;
import muller.core.Design;
import org.junit.jupiter.api.Test;

class FramesTest {
  private static Link open(Line line) {
    return Handshake.open(line, "port", Link.DEFAULT_BAUD, Duration.ofMillis(600));
  }

  @Test
  void theManualsExampleIsWhatGoesOnTheWire() throws IOException {
    HexFormat hex = HexFormat.ofDelimiter(" ");
    assertThat(Files.readString(Path.of("../docs/protocol.md")))
        .contains(
            hex.formatHex(Frames.encode(hex.parseHex("02 01 00 3c a6 c0 d9"))),
            hex.formatHex(Frames.encode(hex.parseHex("82 01 00 3f a6 c0 59 07 38 01"))));
  }

  @Test
  void theParserGivesWhatWasSentOrNothing() {
    Random random = new Random(1);
    FaultyLine faults = new FaultyLine(new ScriptedBoard(), 0.01, random);
    Frames parser = new Frames();
    for (int round = 0; round < 5000; round++) {
      byte[] body = new byte[random.nextInt(60)];
      IntStream.range(0, body.length).forEach(i -> body[i] = (byte) (0x7c + random.nextInt(4)));
      byte[] noise = new byte[round % 100 == 0 ? 10_000 : random.nextInt(20)];
      random.nextBytes(noise);
      assertThat(parser.parse(faults.damaged(Frames.encode(body))))
          .allMatch(parsed -> Arrays.equals(parsed, body));
      assertThat(parser.parse(noise)).allMatch(parsed -> Arrays.equals(parsed, body));
      assertThat(parser.parse(Frames.encode(body))).last().isEqualTo(body);
    }
    assertThat(parser.badFrames()).isGreaterThan(5000);
  }

  @Test
  void theKeysThatOpenABridgesConsoleNeverGoOnTheWire() {
    byte[] body = {0x18, 0x03, 0x0d, 0x03};
    assertThat(Frames.encode(body)).containsSequence(0x18, 0x7d, 0x23, 0x0d, 0x03);
    assertThat(new Frames().parse(Frames.encode(body))).containsExactly(body);
  }

  @Test
  void anotherProtocolVersionIsNamed() {
    Line newer =
        new ScriptedBoard(
            reply -> {
              reply[3] = 9;
              return reply;
            });
    assertFailure(3, () -> open(newer)).hasMessageContaining("protocol version 9");
  }

  @Test
  void aDesignThatEchoesIsForeign() {
    Line echo =
        new ScriptedBoard(
            reply -> {
              reply[0] &= 0x7f;
              return reply;
            });
    assertFailure(3, () -> open(echo)).hasMessageContaining("not Muller's protocol");
  }

  @Test
  void aShortReplyIsNoDecoderFault() {
    Link link =
        open(new ScriptedBoard(reply -> reply.length > 40 ? Arrays.copyOf(reply, 40) : reply));
    Verification verification = new Verification();
    assertFailure(
        3,
        () ->
            verification.run(
                link,
                new Stimuli.Generator(new Encoding(Design.DEFAULT.layout()), 1)
                    .standard(100, List.of()),
                KnownLuts.NONE,
                word -> {},
                Progress.SILENT));
    assertThat(verification.mismatches()).isZero();
  }
}
