package muller.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import muller.base.Failure;
import muller.base.Progress;
import muller.code.Layout;
import muller.core.Recipe;
import muller.words.ReadOptions;
import muller.words.WordFormat;
import muller.words.WordReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a word file is read. */
final class InputOptions {
  static final String STANDARD_INPUT = "-";

  @Option(
      names = "--format",
      paramLabel = "FORM",
      description =
          "The input's format: raw for a binary (.bin) file, memh or memb for $readmemh or"
              + " $readmemb, memh-bytes for $readmemh with one byte per entry, dec, or vector."
              + " These are detected without it: ELF, Intel HEX (ihex), coe, mif, Gowin's .mi,"
              + " objcopy -O verilog, and lists of numbers such as 0x1f (hex), 0b11 (bin) or 8'h1f"
              + " (verilog).")
  private @Nullable WordFormat format;

  @Option(
      names = "--column",
      paramLabel = "COLUMN",
      description =
          "For a table such as a CSV file: the column to read, by number from 1 or by name.")
  private String column = "";

  @Option(
      names = "--skip-rows",
      description = "Skip rows that are empty in that column, or that begin like comments.")
  private boolean skipRows;

  boolean given() {
    return format != null || !column.isEmpty() || skipRows;
  }

  /** Empty for standard input too. */
  static Optional<Path> fileNamed(@Nullable String name) {
    return Optional.ofNullable(name).filter(given -> !given.equals(STANDARD_INPUT)).map(Path::of);
  }

  ReadOptions forMessages(boolean pad, ReadOptions.Placement placement) {
    return new ReadOptions(
        Optional.ofNullable(format), column, skipRows, pad, placement, Optional.empty());
  }

  ReadOptions forStoredWords(Layout layout, int wordBytes, ReadOptions.Placement placement) {
    var dump = new ReadOptions.Dump(Recipe.of(layout), wordBytes);
    return new ReadOptions(
        Optional.ofNullable(format), column, skipRows, false, placement, Optional.of(dump));
  }

  static <T> T read(
      String file,
      int width,
      ReadOptions options,
      Console console,
      Progress notes,
      Function<WordReader, T> use) {
    boolean piped = file.equals(STANDARD_INPUT);
    try (InputStream stream =
            flushingFirst(piped ? console.in : Files.newInputStream(Path.of(file)), console);
        WordReader words = new WordReader(stream, piped ? "stdin" : file, width, options, notes)) {
      return use.apply(words);
    } catch (IOException e) {
      throw Failure.cannotRead(file, e);
    }
  }

  /** Answers go out before the next read can wait, so that a program at the other end gets them. */
  private static InputStream flushingFirst(InputStream stream, Console console) {
    return new FilterInputStream(stream) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        Failure.throwIfInterrupted();
        console.flush();
        return in.read(bytes, offset, length);
      }

      /** A channel on a pipe fails when asked. */
      @Override
      public int available() {
        return 0;
      }
    };
  }
}
