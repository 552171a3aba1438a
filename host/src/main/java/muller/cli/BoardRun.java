package muller.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import muller.check.Claim;
import muller.check.ExpectedBuild;
import muller.code.Word;
import muller.firmware.Image;
import muller.flow.Bitstream;
import muller.link.Connection;
import picocli.CommandLine.Mixin;

/** A command that tests the design on a port, or on a virtual board. */
abstract class BoardRun extends ReportingCommand {
  private static final Set<String> WORD_CHOICES =
      Set.of(
          "--words",
          "--input",
          "--seed",
          "--weights",
          "--burst",
          "--channel",
          "--format",
          "--column",
          "--messages",
          "--four-bit-errors",
          "--jitter",
          "--image");

  @Mixin BitstreamOptions source;
  @Mixin PortOptions where;

  private Optional<Connection> connection = Optional.empty();
  private final List<Claim> expectations = new ArrayList<>();

  abstract List<Claim> findings();

  @Override
  final List<Claim> claims() {
    return Stream.concat(expectations.stream(), findings().stream()).toList();
  }

  @Override
  final Place place() {
    return new Place(
        source.firmware.board, where.virtual, Optional.of(where.hardware()), connection);
  }

  final Connection connect(Image job) {
    return where.connect(source, job, console());
  }

  /** For each connection that the report should describe. */
  final void using(Connection opened, Consumer<Connection> work) {
    try (opened) {
      connection = Optional.of(opened);
      if (!where.virtual) {
        source
            .expected(console())
            .flatMap(Bitstream::buildId)
            .ifPresent(
                id -> expectations.add(new ExpectedBuild(id).judge(opened.link().identity())));
      }
      if (expectations.stream().allMatch(Claim::holds)) {
        work.accept(opened);
      }
    }
  }

  /** The command line that sends one word to the same design. */
  final String replay(Word word) {
    return "echo "
        + word
        + " | "
        + commandLine("verify", name -> !WORD_CHOICES.contains(name))
        + " --input -";
  }
}
