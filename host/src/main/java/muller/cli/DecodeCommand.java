package muller.cli;

import java.util.Arrays;
import java.util.Objects;
import muller.base.Failure;
import muller.base.Text;
import muller.circuit.Circuit;
import muller.circuit.Evaluation;
import muller.code.Algorithm;
import muller.code.Word;
import muller.core.Cores;
import muller.core.Design;
import muller.core.Style;
import muller.core.Target;
import muller.model.Expected;
import muller.model.Model;
import muller.model.Trace;
import muller.words.WordFormat;
import muller.words.WordReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "decode",
    description =
        "Decode a file in software: print each word with its codeword, its data and its number of"
            + " errors.",
    footer = "  echo 0xd9c0a63c | muller decode --trace")
final class DecodeCommand extends FilterCommand {
  @Option(
      names = "--decoder",
      paramLabel = "NAME",
      description = "The decoding algorithm: improved (default), chen or reed.")
  private Algorithm algorithm = Algorithm.IMPROVED;

  @Option(names = "--trace", description = "Print each step of the decoder, in comment lines.")
  private boolean traced;

  @Option(
      names = "--style",
      paramLabel = "NAME",
      description = "With --trace: print the Verilog signals of a core in this style instead.")
  private @Nullable Style style;

  @Option(
      names = "--target",
      paramLabel = "NAME",
      description = "With --trace: that core's target, if it is xilinx.")
  private @Nullable Target target;

  private @Nullable Circuit core;
  private long uncorrectable;
  private long firstUncorrectable;

  DecodeCommand() {
    super(Part.MESSAGE);
  }

  @Override
  public Integer call() {
    if (traced && !printsAllParts()) {
      throw Failure.badInput(
          output == WordFormat.RAW
              ? "--trace is text, and --output-format raw is not. Leave out one."
              : "--trace works only with the full listing, not with --only or an image. Leave out"
                  + " one.");
    }
    Model model = new Model(layout(), algorithm);
    if (style != null || target != null) {
      if (!traced) {
        throw Failure.badInput(
            "--style and --target choose the core whose signals --trace prints. Add it, or leave"
                + " them out.");
      }
      Design design =
          new Design(layout(), algorithm, Objects.requireNonNullElse(style, Style.FAST), 0);
      core = Cores.decoder(design, Objects.requireNonNullElse(target, Target.GENERIC), "core");
    }
    filter(
        layout().n(),
        input.forStoredWords(layout(), wordBytes(), placement()),
        (words, word) -> decode(model, words, word));
    if (uncorrectable > 0 && !printsAllParts()) {
      console().note(uncorrectableNote());
    }

    return uncorrectable > 0 ? Failure.NEGATIVE : 0;
  }

  private String uncorrectableNote() {
    boolean zero = output == WordFormat.RAW || output.isFileFormat();
    return "%d words were uncorrectable, and their %ss are written as %s. The first is at address 0x%x."
        .formatted(
            uncorrectable,
            Text.label(part()),
            zero ? "zero" : output.isReadmem() ? "x" : "-",
            firstUncorrectable);
  }

  private @Nullable Parts decode(Model model, WordReader words, Word stored) {
    Word guard = model.encoding().guardAt(words.address());
    Word received = stored.plus(guard);
    if (core != null) {
      new Evaluation(core, received)
          .waveform()
          .forEach(
              (name, value) ->
                  console()
                      .print("# %s = %d'h%s\n".formatted(name, value.width(), value.hexDigits())));
    }
    Expected answer = model.decode(received, traced && core == null ? this::trace : Trace.NONE);
    Parts parts =
        answer.uncorrectable() || words.wasErased()
            ? null
            : new Parts(answer.message(), answer.codeword().plus(guard));
    if (parts == null && uncorrectable++ == 0) {
      firstUncorrectable = words.address();
    }
    if (printsAllParts()) {
      print(stored, parts);
    }
    return parts;
  }

  private void print(Word received, @Nullable Parts answer) {
    if (answer == null) {
      console().print(output.text(received) + " - - uncorrectable\n");
    } else {
      int errors = received.plus(answer.codeword()).weight();
      console()
          .print(
              output.text(received)
                  + " "
                  + output.text(answer.codeword())
                  + " "
                  + output.text(answer.message())
                  + " "
                  + errors
                  + "\n");
    }
  }

  private void trace(int level, String name, int index, int[] bits) {
    String vector = Arrays.toString(bits).replace(" ", "").replace('[', '(').replace(']', ')');
    console()
        .print(
            "# level "
                + level
                + ": "
                + name
                + (index == Trace.WHOLE ? "" : "_" + index)
                + " = "
                + vector
                + "\n");
  }
}
