package muller.check.verify;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import muller.base.OutputFile;
import muller.base.Scratch;
import muller.code.Word;

/**
 * Collects failing words on disk, and on closing saves them as a word file. A run that broke off
 * without finding any leaves the earlier file alone.
 */
public final class FailureLog implements AutoCloseable {
  private final OutputFile destination;
  private final Scratch scratch = Scratch.create();
  private final Path draft = scratch.path().resolve("words");
  private final Writer writer;
  private boolean worthSaving;

  public FailureLog(OutputFile destination) {
    this.destination = destination;
    try {
      writer = Files.newBufferedWriter(draft);
      writer.write(
          "# "
              + OutputFile.SIGNATURE
              + ": words that failed. muller verify takes this file as its input, and replays"
              + " them.\n");
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  public void markComplete() {
    worthSaving = true;
  }

  public void add(Word word) {
    worthSaving = true;
    try {
      writer.write(word + "\n");
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  @Override
  public void close() {
    try (scratch) {
      writer.close();
      if (worthSaving) {
        try (InputStream words = Files.newInputStream(draft)) {
          destination.write(words);
        }
      }
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }
}
