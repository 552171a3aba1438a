package muller.cli;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.OutputFile;
import muller.base.Progress;
import muller.check.Claim;
import muller.check.Decoding;
import muller.check.Stimuli;
import muller.check.verify.Diagnosis;
import muller.check.verify.FailureLog;
import muller.check.verify.KnownLuts;
import muller.check.verify.Verification;
import muller.code.Encoding;
import muller.code.Layout;
import muller.code.Word;
import muller.core.Target;
import muller.firmware.Image;
import muller.link.Connection;
import muller.link.Identity;
import muller.link.Link;
import muller.replay.CoreSources;
import muller.report.Report;
import muller.report.VerifyReport;
import muller.words.ReadOptions;
import muller.words.WordReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description = "Stream corrupted words to a board, and compare every output with the model.",
    footer = "  muller verify --board icestick --virtual --html report.html")
final class VerifyCommand extends BoardRun {

  @Option(
      names = "--words",
      paramLabel = "N",
      description =
          "How many words to send. Default: the standard error patterns, and test patterns for the"
              + " decoder's LUT bits.")
  private @Nullable Long words;

  @Option(
      names = "--weights",
      split = ",",
      paramLabel = "W",
      description = "Send only words with these numbers of bit errors.")
  private @Nullable List<Integer> weights;

  @Option(
      names = "--burst",
      paramLabel = "BITS",
      description = "Send only burst errors of this length.")
  private @Nullable Integer burst;

  @Option(
      names = "--channel",
      paramLabel = "P",
      description =
          "Flip each bit with this probability, and compare the failure rate with the exact one.")
  private @Nullable Double channel;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The random seed. Give an earlier run's to repeat it. Default: a new one.")
  private @Nullable Long givenSeed;

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "Send this file's words instead; - is standard input.")
  private @Nullable String file;

  @Mixin private InputOptions input;

  @Option(
      names = "--save-failures",
      paramLabel = "FILE",
      description = "Save the failing words, for --input.")
  private @Nullable Path failures;

  @Option(
      names = "--vcd",
      paramLabel = "FILE",
      description = "Save the waveform of the first failing words, from the design's Verilog.")
  private @Nullable Path vcd;

  private final long newSeed = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);
  private final Verification verification = new Verification();
  private Diagnosis diagnosis = Diagnosis.RUN_ENDED_EARLY;

  @Override
  void perform() {
    if (Stream.of(weights, burst, channel, file).filter(Objects::nonNull).count() > 1
        || (file != null && words != null)) {
      throw Failure.badInput(
          "choose one of --weights, --burst, --channel and --input; --words works with the first"
              + " three.");
    }
    if (words != null && words < 1) {
      throw Failure.badInput("--words " + words + " would check nothing. Give 1 or more.");
    }
    if (inputFile().filter(Files::notExists).isPresent()) {
      throw Failure.cannotRead(inputFile().get(), new NoSuchFileException(file));
    }
    var saved = failures == null ? null : claim(failures);
    Optional<OutputFile> waveform = Optional.ofNullable(vcd).map(this::claim);
    Connection opened = connect(Image.VERIFY);
    using(
        opened,
        connection -> {
          if (saved == null) {
            send(connection.link(), word -> {});
            return;
          }
          try (FailureLog log = new FailureLog(saved)) {
            send(connection.link(), log::add);
            log.markComplete();
          }
        });
    diagnose(opened, waveform);
  }

  private void diagnose(Connection connection, Optional<OutputFile> waveform) {
    Identity held = connection.link().identity();
    // A build id alone survives a rebuild by hand. A bitstream's digest does not.
    boolean untouched =
        where.virtual ? connection.build().isPresent() : source.expected(console()).isPresent();
    if (verification.mismatches() > 0) {
      console().note("Trying the first failing words on the Verilog");
      diagnosis =
          Diagnosis.of(
              verification.firstMismatches(),
              held.design(),
              () ->
                  CoreSources.of(
                      held,
                      source.target().orElse(Target.GENERIC),
                      source.firmware.usersSubject(),
                      source.buildOf(held, console()),
                      untouched),
              waveform.map(out -> content -> keep(content, out)));
    }
    if (vcd != null && diagnosis.rtlAgreesWith().isEmpty()) {
      console().note("No failing word was simulated, so " + vcd + " was not written.");
    }
  }

  /** The verdict and the diagnosis stand without the waveform. */
  private void keep(InputStream waveform, OutputFile out) {
    try {
      out.write(waveform);
    } catch (Failure e) {
      console().note(e.marked());
    }
  }

  private void send(Link link, Consumer<Word> onMismatch) {
    Decoding.requireOffered(link);
    KnownLuts luts =
        KnownLuts.of(link, source.target(), source.buildOf(link.identity(), console()), console());
    if (file == null) {
      var generator =
          new Stimuli.Generator(new Encoding(link.identity().design().layout()), seed());
      verification.run(link, generated(generator, luts), luts, onMismatch, console());
      return;
    }
    Layout layout = link.identity().design().layout();
    ReadOptions options = input.forStoredWords(layout, 0, ReadOptions.Placement.ANYWHERE);
    // Reading a file through first finds its mistakes early, and gives the bar its length.
    long count =
        inputFile().filter(Files::isRegularFile).isPresent()
            ? InputOptions.read(
                file, layout.n(), options, console(), Progress.SILENT, VerifyCommand::count)
            : -1;
    InputOptions.read(
        file,
        layout.n(),
        options,
        console(),
        console(),
        reader -> {
          verification.run(link, Stimuli.replaying(reader, count), luts, onMismatch, console());
          return 0;
        });
  }

  private static long count(WordReader reader) {
    long count = 0;
    for (; reader.hasNext(); reader.next()) {
      count++;
    }
    return count;
  }

  private Stimuli generated(Stimuli.Generator generator, KnownLuts luts) {
    long count = Objects.requireNonNullElse(words, Stimuli.DEFAULT_WORDS);
    if (weights != null) {
      return generator.weights(weights, count);
    }
    if (burst != null) {
      return generator.bursts(burst, count);
    }
    return channel != null
        ? generator.channel(channel, count)
        : generator.standard(words == null ? -1 : count, luts.words());
  }

  private long seed() {
    return Objects.requireNonNullElse(givenSeed, newSeed);
  }

  @Override
  Optional<Path> inputFile() {
    return InputOptions.fileNamed(file);
  }

  @Override
  String chosenOptions() {
    return givenSeed == null && file == null ? " --seed " + newSeed : "";
  }

  @Override
  Report report(Report.Run run) {
    return VerifyReport.of(run, verification, diagnosis, seed(), this::replay, Console.FLAGS);
  }

  @Override
  List<Claim> findings() {
    return verification.claims();
  }
}
