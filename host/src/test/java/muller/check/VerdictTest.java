package muller.check;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import muller.base.Failure;
import muller.base.Progress;
import muller.check.latency.Latency;
import muller.check.latency.RoundTrips;
import muller.check.selftest.SelfTest;
import muller.check.selftest.SelfTestPlan;
import muller.check.selftest.SelfTestWords;
import muller.check.verify.KnownLuts;
import muller.check.verify.Verification;
import muller.code.Encoding;
import muller.code.Layout;
import muller.code.Word;
import muller.core.Design;
import muller.link.Command;
import muller.link.Connection;
import muller.link.Handshake;
import muller.link.Hardware;
import muller.link.Identity;
import muller.link.Link;
import muller.link.ScriptedBoard;
import muller.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The verdicts, against boards in memory that are wrong in one way each. */
class VerdictTest {
  private static final int STATUS = 9;

  private static final Layout LAYOUT = Design.DEFAULT.layout();
  private static final SelfTestWords WORDS =
      new SelfTestWords(new Model(LAYOUT), LAYOUT.lanes().get(0), false);

  private static SelfTest.Range range(long first, long last) {
    return new SelfTest.Range(BigInteger.valueOf(first), BigInteger.valueOf(last));
  }

  private static Link link(UnaryOperator<byte[]> edit) {
    return Handshake.open(new ScriptedBoard(edit), "memory", Link.DEFAULT_BAUD, Link.PATIENCE);
  }

  /** Flips bits in one byte of the replies to a command. */
  private static Link flipping(Command command, int index, int bits) {
    return link(
        reply -> {
          reply[index] ^= (byte) ((reply[0] & 0x7f) == command.code() ? bits : 0);
          return reply;
        });
  }

  private static Verdict verdict(List<Claim> claims) {
    return Verdict.of(claims, Optional.empty());
  }

  @Test
  void onlyAFinishedRunWithClaimsThatAllHoldPasses() {
    Claim holds = new Claim("", true, "");
    assertThat(verdict(List.of(holds)).exitCode()).isZero();
    assertThat(verdict(List.of(holds, new Claim("", false, ""))).exitCode()).isEqualTo(1);
    assertThat(Verdict.of(List.of(holds), Optional.of(Failure.interrupted())))
        .isEqualTo(Verdict.ERROR);
    for (List<Claim> nothing :
        List.of(new Verification().claims(), new SelfTest().claims(), new Latency().claims())) {
      assertThat(verdict(nothing).exitCode()).isEqualTo(3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0x1, 3, 0, PASS",
    "0x1, 3, 1, FAIL",
    "0x1, 8, 128, FAIL",
    "0x1, 9, 1, FAIL",
    "0x1, 9, 2, FAIL",
    "0xf, 3, 1, PASS",
    "0xf, 9, 1, FAIL",
    "0xf, 9, 2, FAIL"
  })
  void verifyJudgesEverySpecifiedOutput(long word, int index, int bits, Verdict expected) {
    Verification verification = new Verification();
    List<Word> failures = new ArrayList<>();
    verification.run(
        flipping(Command.DECODE, index, bits),
        Stimuli.replaying(List.of(Word.of(32, word)).iterator(), 1),
        KnownLuts.NONE,
        failures::add,
        Progress.SILENT);
    assertThat(verdict(verification.claims())).isEqualTo(expected);
    assertThat(failures)
        .hasSize(expected == Verdict.PASS ? 0 : 1)
        .hasSize((int) verification.mismatches())
        .hasSameSizeAs(verification.firstMismatches());
  }

  @ParameterizedTest
  @CsvSource({"0, PASS", "2, FAIL", "4, FAIL"})
  void latencyJudgesTheAnswersAndTheirClocks(int statusBits, Verdict expected) {
    assertThat(
            verdict(
                List.of(
                    RoundTrips.measure(flipping(Command.DECODE, STATUS, statusBits), 1).claim())))
        .isEqualTo(expected);
  }

  @Test
  void aRemoteBoardThatIsAsFastAsAChipGetsAChipsLongRuns() {
    Link link =
        link(
            reply ->
                (reply[0] & 0x7f) == Command.SELF_TEST.code() ? Arrays.copyOf(reply, 19) : reply);
    SelfTest test = new SelfTest();
    test.run(
        new Connection(link, "memory", Hardware.REMOTE, Optional.empty(), () -> {}),
        Optional.of(range(0, 63)),
        false,
        Progress.SILENT);
    assertThat(test.totals().wrongSignatures()).as("one for each run").isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, PASS", "1, 0, FAIL", "0, 1, FAIL", "0, -2147483648, FAIL"})
  void theSelfTestJudgesTheSignatureAndTheCount(
      int signatureError, int failures, Verdict expected) {
    int signature =
        WORDS.signature(BigInteger.valueOf(7), SelfTestPlan.Partner.NONE, 1) ^ signatureError;
    Link link =
        link(
            reply ->
                (reply[0] & 0x7f) != Command.SELF_TEST.code()
                    ? reply
                    : ByteBuffer.allocate(19)
                        .order(LITTLE_ENDIAN)
                        .put(reply, 0, 3)
                        .putInt(signature)
                        .putInt(5492)
                        .putInt(failures)
                        .array());
    SelfTest test = new SelfTest();
    test.run(
        new Connection(link, "memory", Hardware.VIRTUAL, Optional.empty(), () -> {}),
        Optional.of(range(7, 7)),
        false,
        Progress.SILENT);
    assertThat(verdict(test.claims())).isEqualTo(expected);
    assertThat(test.totals().passed()).isEqualTo(expected == Verdict.PASS);
    assertThat(test.totals().mismatches()).isEqualTo(Integer.toUnsignedLong(failures));
    assertThat(test.totals().firstFailure())
        .isEqualTo(
            Optional.of(new Encoding(LAYOUT).encode(Word.of(16, 7))).filter(word -> failures != 0));
    assertThat(test.totals().words()).isEqualTo(5489);
    assertThat(test.totals().share()).isEqualTo(1.0 / 65_536);
  }

  @ParameterizedTest
  @CsvSource({"5, 5, 0", "5, 200, 195", "5, 2, 2"})
  void aResetDoesNotInflateTheErrorCounts(int before, int after, int counted) {
    Iterator<Integer> counts = List.of(before, after).iterator();
    Link link =
        link(
            reply -> {
              reply[3 + Identity.BYTES] = counts.next().byteValue();
              return reply;
            });
    link.checkIn();
    assertThat(link.faults().framing()).isEqualTo(counted);
  }

  /** A codeword, the error on it, and what must be said of it. */
  @ParameterizedTest
  @CsvSource({"0, CLEAN", "0x7, CORRECTED", "0xf, FLAGGED", "0x1f, MISCORRECTED"})
  void verifyTellsTheOutcomesApart(long error, Verification.Outcome outcome) {
    Word sent = Word.of(32, 0x59c0a63f);
    Verification verification = new Verification();
    verification.run(
        link(reply -> reply),
        new Stimuli(
            List.of(new Stimuli.Stimulus(sent.plus(Word.of(32, error)), sent)).iterator(),
            1,
            OptionalDouble.of(0.5)),
        KnownLuts.NONE,
        word -> {},
        Progress.SILENT);
    assertThat(verification.rows())
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.weight()).isEqualTo(Long.bitCount(error));
              assertThat(row.outcomes()).containsEntry(outcome, 1L);
            });
    assertThat(verification.checkedWords()).isEqualTo(1);
    assertThat(verification.channel().orElseThrow().measuredFailureRate())
        .isEqualTo(error > 7 ? 1 : 0);
  }

  @Test
  void aReplyOfTheWrongLengthIsNoAnswer() {
    UnaryOperator<byte[]> longer =
        reply ->
            (reply[0] & 0x7f) == Command.HELLO.code()
                ? reply
                : Arrays.copyOf(reply, reply.length + 20);
    assertFailure(3, () -> RoundTrips.measure(link(longer), 1));
    assertFailure(
        3,
        () ->
            new SelfTest()
                .run(
                    new Connection(
                        link(longer), "memory", Hardware.VIRTUAL, Optional.empty(), () -> {}),
                    Optional.of(range(0, 0)),
                    false,
                    Progress.SILENT));
  }

  @Test
  void anotherBuildThanTheExpectedOneFails() {
    Identity identity = link(reply -> reply).identity();
    assertThat(new ExpectedBuild(identity.buildId()).judge(identity).holds()).isTrue();
    assertThat(new ExpectedBuild("0".repeat(16)).judge(identity).holds()).isFalse();
  }
}
