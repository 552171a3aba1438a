package muller.memory;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import muller.code.Guard;
import muller.code.Layout;
import muller.code.Word;

/** The constants and the functions' bodies that a layout gives to the memories' modules. */
final class CodeVerilog {
  private static final int ADDRESS_BITS = 32;

  /** As many as NAME_ram_image has room for, which is all of a codeword of up to 32 bits. */
  private static final int PARITY_CHECKS = 16;

  private final Layout layout;
  private final Layout.Lane firstLane;
  private final Word firstGuard;
  private final List<Word> guardChanges;

  CodeVerilog(Layout layout) {
    this.layout = layout;
    this.firstLane = layout.lanes().get(0);
    Guard guard = new Guard(layout);
    this.firstGuard = guard.at(0);
    this.guardChanges =
        IntStream.range(0, ADDRESS_BITS).mapToObj(i -> guard.at(1L << i).plus(firstGuard)).toList();
  }

  private static String literal(Word word) {
    return word.width() + "'h" + word.toBigInteger().toString(16);
  }

  /** One error more than the code corrects. */
  String poison() {
    List<Integer> bits = firstLane.storedBits().subList(0, layout.t() + 1);
    return literal(Word.where(layout.n(), bits::contains));
  }

  String varyingGuardBits() {
    return literal(Word.where(layout.n(), bit -> addressBitsOf(bit).weight() > 0));
  }

  String guardParity() {
    return "1'b" + firstGuard.weight() % 2;
  }

  private Word addressBitsOf(int storedBit) {
    return Word.where(ADDRESS_BITS, i -> guardChanges.get(i).bit(storedBit) == 1);
  }

  /** The body of the function guard. */
  String guard() {
    return IntStream.range(0, layout.n())
        .filter(bit -> firstGuard.bit(bit) + addressBitsOf(bit).weight() > 0)
        .mapToObj(bit -> "      guard[%d] = %s;\n".formatted(bit, guardBit(bit)))
        .collect(joining("", "    begin\n      guard = 0;\n", "    end\n"));
  }

  private String guardBit(int bit) {
    Word mask = addressBitsOf(bit);
    return mask.weight() == 0
        ? "1'b1"
        : (firstGuard.bit(bit) == 1 ? "~" : " ") + "^(address & 32'h" + mask.hexDigits() + ")";
  }

  /** A vector of parities of the first lane, which are 0 for a codeword. */
  String parityChecks() {
    List<Integer> positions = firstLane.positions();
    List<Word> rows =
        positions.stream()
            .map(
                position ->
                    layout.code().isInformation(position)
                        ? layout.code().systematicRow(position)
                        : Word.withOnes(layout.code().n(), position))
            .toList();
    return positions.stream()
        .filter(position -> !layout.code().isInformation(position))
        .limit(PARITY_CHECKS)
        .map(check -> Word.where(rows.size(), i -> rows.get(i).bit(check) == 1))
        .map(mask -> "        ^(lane & %d'h%s)".formatted(mask.width(), mask.hexDigits()))
        .collect(joining(",\n", "{\n", "\n      }"));
  }
}
