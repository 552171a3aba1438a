package muller.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.util.function.IntSupplier;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Resources;
import muller.base.Text;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.EuclideanCode;
import muller.code.ReedMullerCode;
import muller.core.Style;
import muller.core.Target;
import muller.firmware.Image;
import muller.toolchain.Activity;
import muller.words.WordFormat;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** The {@code muller} command: parses the line, runs a subcommand, and words its failures. */
@Command(
    name = "muller",
    description =
        "Generates Reed-Muller ECC decoders and memories for FPGAs, and tests them on a board.",
    footerHeading = "%nExample:%n",
    footer = "  muller verify --board icestick --virtual",
    mixinStandardHelpOptions = true,
    versionProvider = Muller.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:success: every check passed",
      "1:a mismatch, a failed proof, timing not met, or an uncorrectable word",
      "2:bad arguments or input",
      "3:no result: a tool, the board or the link failed"
    },
    subcommands = {
      GenerateCommand.class,
      BuildCommand.class,
      FirmwareCommand.class,
      FlashCommand.class,
      SimCommand.class,
      VerifyCommand.class,
      SelfTestCommand.class,
      MemtestCommand.class,
      LatencyCommand.class,
      UpsetsCommand.class,
      EncodeCommand.class,
      DecodeCommand.class,
      ProveCommand.class,
      ComplexityCommand.class,
      BoardsCommand.class,
      DoctorCommand.class,
      CommandLine.HelpCommand.class
    })
final class Muller {
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"muller " + Resources.version()};
    }
  }

  @SuppressWarnings("NullAway.Init") // Set by run(); picocli's generators make one without it.
  Console console;

  @Option(
      names = "--verbose",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show each tool's command line, and the stack trace of an internal error.")
  private boolean verbose;

  static int run(Console console, String... arguments) {
    int exitCode =
        guarded(console, () -> Activity.reportedTo(console, () -> execute(console, arguments)));
    int flushed =
        guarded(
            console,
            () -> {
              console.flush();
              return 0;
            });
    return exitCode != 0 ? exitCode : flushed;
  }

  private static int execute(Console console, String... arguments) {
    Muller muller = new Muller();
    muller.console = console;
    StringWriter help = new StringWriter();
    CommandLine line = parser(muller).setOut(new PrintWriter(help));
    CommandLine.ParseResult parsed = line.parseArgs(arguments);
    console.verbose = muller.verbose;
    if (CommandLine.printHelpIfRequested(parsed)) {
      console.print(help.toString());
      return 0;
    }
    if (!parsed.hasSubcommand()) {
      console.err.print(line.getUsageMessage());
      return Failure.BAD_INPUT;
    }
    return ((Subcommand) parsed.subcommand().commandSpec().userObject()).call();
  }

  private static int guarded(Console console, IntSupplier job) {
    try {
      return job.getAsInt();
    } catch (RuntimeException | Error e) {
      Failure failure = explained(e, console);
      console.note("muller: " + failure.marked());
      return failure.exitCode();
    }
  }

  private static CommandLine parser(Muller muller) {
    CommandLine line =
        new CommandLine(muller).setExpandAtFiles(false).registerConverter(Code.class, Muller::code);
    line.registerConverter(BigDecimal.class, Muller::decimal);
    byLabel(line, Algorithm.class);
    byLabel(line, Style.class);
    byLabel(line, Target.class);
    byLabel(line, Image.class);

    byLabel(line, WordFormat.class);
    return line;
  }

  private static <E extends Enum<E>> void byLabel(CommandLine line, Class<E> type) {
    line.registerConverter(
        type,
        text ->
            Text.constant(type, text)
                .orElseThrow(
                    () ->
                        new TypeConversionException(
                            Text.quote(text) + " is not one of " + Text.labels(type))));
  }

  private static BigDecimal decimal(String text) {
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw new TypeConversionException(
          Text.quote(text) + " is not a number such as 60, 0.5 or 4e-7, with no unit");
    }
  }

  private static Code code(String text) {
    if (text.equalsIgnoreCase(EuclideanCode.EG_64.option())) {
      return EuclideanCode.EG_64;
    }
    String[] numbers = text.split(" *, *", -1);
    if (!text.matches("-?\\d{1,9} *, *-?\\d{1,9}")) {
      throw new TypeConversionException(
          Text.quote(text) + " is not two numbers, such as 2,5, nor eg64");
    }
    return new ReedMullerCode(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
  }

  static Failure explained(Throwable problem, Progress progress) {
    if (problem instanceof Failure failure) {
      return failure;
    }
    if (problem.getCause() instanceof Failure failure) {
      return failure;
    }
    if (problem instanceof ParameterException mistake) {
      String guess =
          mistake instanceof CommandLine.UnmatchedArgumentException unmatched
                  && !unmatched.getSuggestions().isEmpty()
              ? " Did you mean " + unmatched.getSuggestions().get(0) + "?"
              : "";
      return Failure.badInput(
          mistake.getMessage()
              + "."
              + guess
              + " See "
              + mistake.getCommandLine().getCommandSpec().qualifiedName()
              + " --help.");
    }
    if (problem instanceof InvalidPathException) {
      return Failure.badInput(problem.getMessage() + ". Use another name, or a UTF-8 locale.");
    }
    if (problem instanceof OutOfMemoryError) {
      return Failure.noAnswer(
          "out of memory. Choose a smaller code, or give Java more, as in JAVA_OPTS=-Xmx2g.");
    }
    StringWriter trace = new StringWriter();
    problem.printStackTrace(new PrintWriter(trace));
    progress.detail(trace.toString().stripTrailing());
    return Failure.noAnswer(
        "internal error: "
            + problem
            + ". Please report it, with the command and what it prints with --verbose.");
  }
}
