package muller.cli;

import java.nio.file.Files;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import muller.base.Failure;
import muller.base.Text;
import muller.code.Guard;
import muller.code.Layout;
import muller.code.Word;
import muller.core.Recipe;
import muller.memory.MemoryDefaults;
import muller.words.HeldOutput;
import muller.words.ReadOptions;
import muller.words.WordFormat;
import muller.words.WordReader;
import muller.words.WordWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** A command that prints something for each word of a file. */
abstract class FilterCommand extends Subcommand {
  /** A pipe that is still open by then may never end, and its reader may be waiting for answers. */
  private static final int HOLD_SECONDS = 1;

  private static final long MAX_DEPTH = 1L << 32;
  private static final int MAX_WORD_BYTES = 1024;

  enum Part {
    MESSAGE,
    CODEWORD
  }

  record Parts(Word message, Word codeword) {}

  /** The work on one word. It prints the word's line itself if all parts are wanted. */
  interface Step {
    /** Null if the word is uncorrectable. */
    @Nullable Parts apply(WordReader input, Word word);
  }

  static final class PartName implements ITypeConverter<Part> {
    @Override
    public Part convert(String text) {
      return Text.constant(Part.class, text)
          .orElseThrow(
              () -> new TypeConversionException(Text.quote(text) + " is not codeword or message"));
    }
  }

  @Mixin private CodeOptions code;
  @Mixin InputOptions input;
  @Mixin private PlacementOptions placement;

  @Option(
      names = "--output-format",
      paramLabel = "FORM",
      description =
          "For a listing: hex (default), bin, verilog, vector, dec, memb or memh. For a memory"
              + " image: raw, coe, mif or ihex, or memh or memb with --only.")
  WordFormat output = WordFormat.HEX;

  @Option(
      names = "--only",
      paramLabel = "PART",
      converter = PartName.class,
      description =
          "Print only the codeword, or only the message (the data). With memh or memb, the output"
              + " is then a memory image.")
  private @Nullable Part only;

  @Option(
      names = "--fill-gaps",
      description = "Fill the addresses that the input skips with words that read as 0.")
  private boolean fillGaps;

  @Option(
      names = "--word-bytes",
      paramLabel = "N",
      description =
          "Bytes per stored word, including padding, as in raw and ihex. Default: the fewest that"
              + " hold it.")
  private @Nullable Integer wordBytes;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "An ELF file, a memory image, or a list with one word per line. Default: standard input.")
  private String file = InputOptions.STANDARD_INPUT;

  private final Part result;

  FilterCommand(Part result) {
    this.result = result;
  }

  final boolean printsAllParts() {
    return only == null && output != WordFormat.RAW && !output.isFileFormat();
  }

  /** The part that is printed, when only one is. */
  final Part part() {
    return Objects.requireNonNullElse(only, result);
  }

  final Layout layout() {
    return code.layout().withGuard(placement.guard);
  }

  /** 0 if it was not given. */
  final int wordBytes() {
    int least = Word.byteCount(layout().n());
    if (wordBytes != null && (wordBytes < least || wordBytes > Math.max(least, MAX_WORD_BYTES))) {
      throw Failure.badInput(
          "--word-bytes %d is out of range for stored words of %d bits. Give %d to %d."
              .formatted(wordBytes, layout().n(), least, Math.max(least, MAX_WORD_BYTES)));
    }
    return Objects.requireNonNullElse(wordBytes, 0);
  }

  final boolean writesStoredBytes() {
    return part() == Part.CODEWORD && (output == WordFormat.RAW || output == WordFormat.IHEX);
  }

  private boolean keepsAddresses() {
    return !printsAllParts() && output.keepsAddresses();
  }

  /** With a guard, even a listing depends on the addresses. It flows, as raw output does. */
  final ReadOptions.Placement placement() {
    Optional<WordFormat> ofListing = Optional.of(WordFormat.RAW).filter(raw -> placement.guard);
    return placement.in(
        placement.depth(MAX_DEPTH), keepsAddresses() ? Optional.of(output) : ofListing);
  }

  final void filter(int inputWidth, ReadOptions options, Step step) {
    if (!output.isWritten()) {
      throw Failure.badInput(
          "%s is an input format only. Pass --output-format memh for words, or ihex or raw for bytes."
              .formatted(Text.label(output)));
    }
    if (fillGaps && !keepsAddresses()) {
      throw Failure.badInput(
          "--fill-gaps applies only when the output is a memory image. Leave it out.");
    }
    if (printsAllParts() && output.isReadmem()) {
      console()
          .note(
              "Each line has several fields. For a file that $read%s can load, add --only %s."
                  .formatted(Text.label(output), Text.label(result)));
    }
    try (HeldOutput held = new HeldOutput(this::write)) {
      WordWriter writer = printsAllParts() ? null : writer(held);
      InputOptions.read(
          file,
          inputWidth,
          options,
          console(),
          console(),
          words -> forEachWord(words, step, writer));
    } catch (Console.PipeClosed e) {
      // Nobody reads on. What was found so far still counts.
    }
  }

  /** Gives the number of words. */
  private long forEachWord(WordReader words, Step step, @Nullable WordWriter writer) {
    boolean losesAddresses = !keepsAddresses();
    long count = 0;
    try {
      for (; words.hasNext(); count++) {
        console().stopIfReaderGone();
        Word word = words.next();
        if (losesAddresses && words.address() != count) {
          losesAddresses = false;
          console()
              .note(
                  "This output leaves the input's addresses out. To keep them, pass --output-format"
                      + " memh --only %s.".formatted(Text.label(part())));
        }
        Parts parts = step.apply(words, word);
        if (writer != null) {
          writer.put(words.address(), parts == null ? null : chosen(parts));
        }
      }
    } catch (Failure refusal) {
      breakOff(writer);
      throw refusal;
    }
    if (writer != null) {
      writer.finish(
          words.depth(), Optional.of(Recipe.of(layout())).filter(any -> part() == Part.CODEWORD));
    }
    if (placement.guard && result == Part.CODEWORD && keepsAddresses() && words.depth() == 0) {
      console()
          .note(
              "With --guard, a memory flags any word that its image leaves out. Give its --depth.");
    }
    return count;
  }

  private void breakOff(@Nullable WordWriter writer) {
    try {
      if (writer != null) {
        writer.breakOff(console());
      }
    } catch (Console.PipeClosed e) {
      // The refusal is what the user must hear of.
    }
  }

  private Word chosen(Parts parts) {
    return part() == Part.MESSAGE ? parts.message() : parts.codeword();
  }

  private WordWriter writer(HeldOutput held) {
    Layout layout = layout();
    int stored = writesStoredBytes() ? Math.max(layout.n(), Byte.SIZE * wordBytes()) : layout.n();
    boolean mayFlow = !output.isFileFormat() && !output.isReadmem();
    if (mayFlow && InputOptions.fileNamed(file).filter(Files::isRegularFile).isEmpty()) {
      releaseSoon(held);
    }
    return new WordWriter(output, part() == Part.MESSAGE ? layout.k() : stored, filler(), held);
  }

  /** Encode writes every word if it knows a depth that block RAM can have, or with a guard. */
  private Optional<WordWriter.Filler> filler() {
    boolean wholeMemory = placement.hasDepth() || placement.guard;
    boolean unasked =
        wholeMemory
            && result == Part.CODEWORD
            && placement.depth(MAX_DEPTH).orElse(0) <= MemoryDefaults.MAX_DEPTH;
    if (!keepsAddresses() || !(fillGaps || unasked)) {
      return Optional.empty();
    }
    Word zero = Word.zero(layout().k());
    return Optional.of(
        new WordWriter.Filler(
            part() == Part.MESSAGE ? address -> zero : new Guard(layout())::at, wholeMemory));
  }

  /** A gap that is being filled can be very long. */
  private void write(byte[] bytes) {
    console().write(bytes);
    console().stopIfReaderGone();
  }

  /** On another thread, because this one may be waiting for input. */
  @SuppressWarnings("FutureReturnValueIgnored") // A failed write fails again on this thread.
  private void releaseSoon(HeldOutput held) {
    CompletableFuture.runAsync(
        () -> {
          held.release();
          console().flush();
        },
        CompletableFuture.delayedExecutor(HOLD_SECONDS, TimeUnit.SECONDS));
  }
}
