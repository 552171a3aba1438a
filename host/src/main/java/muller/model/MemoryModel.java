package muller.model;

import java.util.List;
import java.util.Optional;
import muller.code.Word;
import muller.model.MemoryOperation.Action;

/** The protected memory in software: the stored words, the counts and the scrubber. */
public final class MemoryModel {
  private static final int HIGHEST_COUNT = 0xffff;

  /** What the memory's three counting outputs show. */
  public record Counts(int corrected, int uncorrectable, int faultAddress) {
    public static final Counts CLEARED = new Counts(0, 0, 0);

    /** After a read with these flags. */
    public Counts after(int address, boolean wasCorrected, boolean wasUncorrectable) {
      return new Counts(
          Math.min(HIGHEST_COUNT, corrected + (wasCorrected ? 1 : 0)),
          Math.min(HIGHEST_COUNT, uncorrectable + (wasUncorrectable ? 1 : 0)),
          wasCorrected || wasUncorrectable ? address : faultAddress);
    }

    @Override
    public String toString() {
      return "%d corrected, %d uncorrectable, fault address 0x%x"
          .formatted(corrected, uncorrectable, faultAddress);
    }
  }

  private final Model model;
  private final Word[] stored;

  public MemoryModel(Model model, List<Word> messages) {
    this.model = model;
    this.stored = messages.stream().map(model.encoding()::encode).toArray(Word[]::new);
  }

  /** Does its writes, and gives the answer that is due to its read, if it has one. */
  public Optional<Expected> access(MemoryOperation operation) {
    if (operation.does(Action.WRITE_FIRST)) {
      write(operation);
    }
    Optional<Expected> answer =
        operation.does(Action.READ)
            ? Optional.of(model.decode(stored[operation.address()]))
            : Optional.empty();
    if (operation.does(Action.WRITE)) {
      write(operation);
    }
    return answer;
  }

  private void write(MemoryOperation operation) {
    stored[operation.address()] =
        model.encoding().encode(operation.message()).plus(operation.errors());
  }

  /** Corrects a word that can be corrected, and gives the counts after that. */
  public Counts scrub(int address, Counts before) {
    Expected found = model.decode(stored[address]);
    if (found.corrected()) {
      stored[address] = found.codeword();
    }
    return before.after(address, found.corrected(), found.uncorrectable());
  }
}
