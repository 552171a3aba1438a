package muller.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Text;
import muller.board.Image;
import muller.check.SelfTest;
import muller.code.Code;
import muller.report.Report;
import muller.report.SelfTestReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "selftest",
    description =
        "Have the chip test every message with every correctable error, one word a clock.",
    footer = "  muller selftest --board icebreaker --virtual --messages 0..255")
final class SelfTestCommand extends BoardRun {
  private static final String NUMBER = "(0x\\p{XDigit}{1,15}|\\d{1,18})";

  /** Words in all, and in one request. A simulator is some twenty times slower than a chip. */
  private static final long PHYSICAL_WORDS = 3_000_000_000L;

  private static final long VIRTUAL_WORDS = 1_500_000;
  private static final int PHYSICAL_RUN_WORDS = 1_000_000;
  private static final int VIRTUAL_RUN_WORDS = 50_000;

  @Option(
      names = "--messages",
      paramLabel = "A..B",
      description =
          "The messages, both ends included. Default: all, or a slice on a virtual board.")
  private @Nullable String messages;

  @Option(
      names = "--four-bit-errors",
      description =
          "Also every pattern of t + 1 errors, which must be flagged: four bits for RM(2,5).")
  private boolean beyond;

  private final SelfTest test = new SelfTest();

  @Override
  void perform() {
    SelfTest.Range given = messages == null ? null : range(messages);
    using(
        connect(Image.SELFTEST),
        connection -> {
          SelfTest.requireOffered(connection.link());
          Code code = connection.link().identity().design().code();
          boolean physical = connection.physical();
          SelfTest.Range range =
              given != null
                  ? given
                  : SelfTest.defaultRange(code, beyond, physical ? PHYSICAL_WORDS : VIRTUAL_WORDS);
          test.run(
              connection.link(),
              range,
              beyond,
              physical ? PHYSICAL_RUN_WORDS : VIRTUAL_RUN_WORDS,
              console());
        });
  }

  private static SelfTest.Range range(String text) {
    Matcher ends = Pattern.compile(NUMBER + "\\.\\." + NUMBER).matcher(text);
    if (!ends.matches() || number(ends.group(1)) > number(ends.group(2))) {
      throw Failure.badInput(
          "--messages "
              + Text.quote(text)
              + " is no range. Give the first and the last, such as 0..255 or 0x3800..0x38ff.");
    }
    return new SelfTest.Range(number(ends.group(1)), number(ends.group(2)));
  }

  private static long number(String text) {
    return text.startsWith("0x") ? Long.decode(text) : Long.parseLong(text);
  }

  @Override
  Report report(Report.Run run) {
    return SelfTestReport.of(run, test, beyond, this::replay);
  }
}
