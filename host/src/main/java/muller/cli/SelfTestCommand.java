package muller.cli;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Text;
import muller.check.Claim;
import muller.check.selftest.SelfTest;
import muller.firmware.Image;
import muller.report.Report;
import muller.report.SelfTestReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "selftest",
    description =
        "Run the built-in self-test: every message with every correctable error, one word per"
            + " cycle.",
    footer = "  muller selftest --board icebreaker --virtual --messages 0..255")
final class SelfTestCommand extends BoardRun {
  private static final String NUMBER = "(0x\\p{XDigit}{1,128}|\\d{1,155})";

  @Option(
      names = "--messages",
      paramLabel = "A..B",
      description =
          "The range of messages (data words) to test, inclusive. Default: all, or a small range on"
              + " a virtual board.")
  private @Nullable String messages;

  @Option(
      names = "--four-bit-errors",
      description =
          "Also test every pattern with one more error than the code corrects, which must be"
              + " flagged.")
  private boolean withExtraError;

  private final SelfTest test = new SelfTest();

  @Override
  void perform() {
    Optional<SelfTest.Range> range = Optional.ofNullable(messages).map(SelfTestCommand::range);
    using(
        connect(Image.SELFTEST),
        connection -> test.run(connection, range, withExtraError, console()));
  }

  private static SelfTest.Range range(String text) {
    Matcher ends = Pattern.compile(NUMBER + "\\.\\." + NUMBER).matcher(text);
    if (!ends.matches() || number(ends.group(1)).compareTo(number(ends.group(2))) > 0) {
      throw Failure.badInput(
          "--messages "
              + Text.quote(text)
              + " is not a range. Give the first and the last, such as 0..255 or 0x3800..0x38ff.");
    }
    return new SelfTest.Range(number(ends.group(1)), number(ends.group(2)));
  }

  private static BigInteger number(String text) {
    return text.startsWith("0x") ? new BigInteger(text.substring(2), 16) : new BigInteger(text);
  }

  @Override
  Report report(Report.Run run) {
    return SelfTestReport.of(run, test, this::replay);
  }

  @Override
  List<Claim> findings() {
    return test.claims();
  }
}
