package muller.words;

import static muller.base.Text.count;

import muller.base.Failure;
import muller.base.Setting;
import muller.words.ReadOptions.Placement;

/** Turns a file's addresses into the memory's, and refuses those that it may not have. */
final class Addresses {
  /** A small block RAM ends here, and so would hold nothing of the image. */
  private static final long FAR_START = 1024;

  /** Words so far apart belong to two memories. */
  private static final long FAR_APART = 1 << 16;

  private final String name;
  private final Placement placement;
  private long base;
  private int perWord = 1;
  private long lowest = Long.MAX_VALUE;
  private long last = -1;
  private boolean farIsMeant;

  Addresses(String name, Placement placement) {
    this.name = name;
    this.placement = placement;
    this.base = placement.base().orElse(0);
    this.farIsMeant =
        placement.image().isEmpty()
            || placement.depth().isPresent()
            || placement.base().orElse(-1) == 0;
  }

  void countBytes(int bytesPerWord) {
    perWord = bytesPerWord;
  }

  /** An address decoder puts a memory at a multiple of its size, rounded up to a power of two. */
  void placeRound(long address) {
    if (placement.base().isEmpty() && placement.depth().isPresent()) {
      base = address & -Long.highestOneBit(2 * capacity() - 1);
    }
  }

  /** A MIF that is written as one keeps its DEPTH, and so says where its words belong. */
  void keepStatedDepth() {
    farIsMeant |= placement.image().filter(WordFormat.MIF::equals).isPresent();
  }

  /** This and the capacity have the file's own unit: words or bytes. */
  long base() {
    return base;
  }

  long capacity() {
    return placement.depth().orElse(Digits.ADDRESS_LIMIT / perWord) * perWord;
  }

  long takenOff(long address) {
    if (Long.compareUnsigned(address, base) < 0) {
      String remedy =
          address == 0
              ? "This file starts at 0, as does any without addresses. Leave out " + Setting.BASE
              : "Give at most the file's lowest address, which counts " + unit();
      throw refusal("address 0x%x is below %s. %s.".formatted(address, setting(base), remedy));
    }
    lowest = Math.min(lowest, address);
    return address - base;
  }

  /** Takes each word's address in the memory, in the order in which they are handed out. */
  void admit(long word) {
    boolean first = last < 0;
    long depth = placement.depth().orElse(Long.MAX_VALUE);
    if (word >= depth) {
      String remedy = first ? "Either " + startAtZero() + ", or give" : "Give";
      throw refusal(
          "it has a word at address 0x%x, and the memory has %s words. %s a larger %s."
              .formatted(base + word * perWord, count(depth), remedy, Setting.DEPTH));
    }
    if (!farIsMeant && first && word >= FAR_START) {
      throw refusal(
          "it starts at word 0x%x, so a smaller memory would stay blank. Give its size with %s, or %s."
              .formatted(word, Setting.DEPTH, startAtZero()));
    }
    if (!farIsMeant && word - last > FAR_APART) {
      throw refusal(
          "it jumps from word 0x%x to 0x%x, as if for two memories. If it is one, give its size with %s."
              .formatted(last, word, Setting.DEPTH));
    }
    last = word;
  }

  private String startAtZero() {
    // Linkers align words of 2, 4 or 8 bytes, and the first may lack its lowest ones.
    long start = Integer.bitCount(perWord) == 1 ? lowest & -perWord : lowest;
    return "pass %s to start it at 0 (this file counts %s)".formatted(setting(start), unit());
  }

  Failure refusal(String problem) {
    return Failure.badInput(name + ": " + problem);
  }

  private String unit() {
    return perWord > 1 ? "bytes" : "words";
  }

  private static String setting(long address) {
    return Setting.BASE.as("0x" + Long.toHexString(address));
  }
}
