package muller.words;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Optional;
import java.util.function.LongFunction;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Setting;
import muller.base.Text;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** Writes one word for each address. Unless it is finished, its output never looks complete. */
public final class WordWriter {
  private static final long MAX_FILLED_WORDS = 1 << 26;
  private static final long READMEM_ADDRESSES = 1L << 32;

  /** The word for each address that the input skips, and perhaps for all after its end. */
  public record Filler(LongFunction<Word> wordAt, boolean toDepth) {}

  private final WordFormat format;
  private final int width;
  private final Optional<Filler> filler;
  private final HeldOutput out;
  private final IntelHexRecords records = new IntelHexRecords(this::print);
  private long next;
  private long filled;

  public WordWriter(WordFormat format, int width, Optional<Filler> filler, HeldOutput out) {
    this.format = format;
    this.width = width;
    this.filler = filler;
    this.out = out;
  }

  /** Null stands for a word that could not be corrected. An image takes rising addresses. */
  public void put(long address, @Nullable Word word) {
    if (!format.keepsAddresses()) {
      print((word == null ? "- uncorrectable" : format.text(word)) + "\n");
      return;
    }
    if (address < next) {
      throw refusal("the input goes back to address 0x%x".formatted(address), Advice.SPARSE);
    }
    if (address > next
        && (filler.isPresent() || format == WordFormat.RAW || format == WordFormat.COE)) {
      fillUpTo(address);
    }
    write(address, word);
  }

  private void fillUpTo(long end) {
    filled += end - next;
    if (filler.isEmpty()) {
      throw refusal(
          "the input has no words at addresses 0x%x to 0x%x".formatted(next, end - 1),
          "Pass " + Setting.FILL_GAPS + " for zero words there. " + Advice.SPARSE);
    }
    if (filled > MAX_FILLED_WORDS) {
      throw Failure.badInput(
          "the gap at address 0x%x is too long. At most 2^26 words are filled: check %s."
              .formatted(next, Setting.BASE));
    }
    while (next < end) {
      write(next, filler.get().wordAt.apply(next));
    }
  }

  private void write(long address, @Nullable Word given) {
    Word word = given == null ? Word.zero(width) : given.resized(width);
    switch (format) {
      case RAW -> out.write(format.print(word));
      case IHEX -> records.put(address, WordFormat.RAW.print(word));
      case COE -> print((address > 0 ? ",\n" : "") + word.hexDigits());
      case MIF -> {
        print(Long.toHexString(address) + " : " + word.hexDigits());
        print(given == null ? "; -- uncorrectable\n" : ";\n");
      }
      default -> {
        if (address >= READMEM_ADDRESSES) {
          throw refusal(
              "the input has address 0x%x".formatted(address),
              "Simulators would wrap it around. Give " + Setting.BASE + ".");
        }
        print(address == next ? "" : "@" + Long.toHexString(address) + "\n");
        print((given == null ? format.text(word).replace('0', 'x') : format.text(word)) + "\n");
      }
    }
    next = address + 1;
  }

  /**
   * Sends the output.
   *
   * @param depth the size of the memory, if it is known to exceed the words
   * @param layout the options that made these words, if they are codewords
   */
  public void finish(long depth, Optional<String> layout) {
    if (next == 0 && format.keepsAddresses()) {
      throw Failure.badInput("the input has no words, so the image would be blank. Check it.");
    }
    if (filler.isPresent() && filler.get().toDepth && depth > next) {
      fillUpTo(depth);
    }
    String remark = layout.map(options -> Declarations.LAYOUT_MARK + options + "\n").orElse("");
    String header = "";
    switch (format) {
      case IHEX -> records.finish();
      case COE -> {
        header = "memory_initialization_radix=16;\n%smemory_initialization_vector=\n";
        header = header.formatted(comment(";", remark));
        print(";\n");
      }
      case MIF -> {
        header = "WIDTH=%d;\nDEPTH=%d;\nADDRESS_RADIX=HEX;\nDATA_RADIX=HEX;\n%sCONTENT BEGIN\n";
        header = header.formatted(width, Math.max(depth, next), comment("--", remark));
        print("END;\n");
      }
      default -> header = format.isReadmem() ? comment("//", remark) : "";
    }
    out.finish(header);
  }

  private static String comment(String mark, String text) {
    return text.isEmpty() ? "" : mark + text;
  }

  /** The input was refused. No reader takes the mark for a word, a title or a comment. */
  public void breakOff(Progress progress) {
    if (out.breakOff(format == WordFormat.RAW ? "" : "- incomplete\n")) {
      progress.note("The output is incomplete. Do not use it.");
    }
  }

  private void print(String text) {
    out.write(text.getBytes(US_ASCII));
  }

  private Failure refusal(String problem, String remedy) {
    return Failure.badInput(
        "%s, which %s cannot hold. %s".formatted(problem, Text.label(format), remedy));
  }
}
